// React 18 escapes quotes, `&` and `>` in a style element on the server, so there are none here.
export const STYLES = `
.rqd {
  all: initial;
  --rqd-back: #ffffff; --rqd-raised: #f4f5f8; --rqd-line: #dcdfe6;
  --rqd-text: #1b1f2a; --rqd-muted: #565e70;
  --rqd-accent: #4338ca; --rqd-accent-back: #e9e9fd;
  --rqd-good: #11632f; --rqd-good-back: #e2f6e8;
  --rqd-bad: #a51d2d; --rqd-bad-back: #fde9eb;
  --rqd-wait: #7a4a00; --rqd-wait-back: #fdf0d3;
  --rqd-mono: 12px/1.5 ui-monospace, SFMono-Regular, Menlo, Consolas, monospace;
  display: block;
  color-scheme: light;
  color: var(--rqd-text);
  font: 13px/1.5 system-ui, sans-serif;
}
@media (prefers-color-scheme: dark) {
  .rqd {
    --rqd-back: #14161d; --rqd-raised: #1d202a; --rqd-line: #323747;
    --rqd-text: #e7e9f0; --rqd-muted: #a3aabc;
    --rqd-accent: #b4b9ff; --rqd-accent-back: #292b52;
    --rqd-good: #86e0a3; --rqd-good-back: #15301f;
    --rqd-bad: #ffa3ad; --rqd-bad-back: #3b1a20;
    --rqd-wait: #f5cb74; --rqd-wait-back: #382b10;
    color-scheme: dark;
  }
}
.rqd :where(*) { all: revert; box-sizing: border-box; }
.rqd :is(h2, h3, p, ul) { margin: 0; padding: 0; font: inherit; list-style: none; }
.rqd code { font: var(--rqd-mono); }
.rqd strong { font-weight: 600; }
.rqd button { padding: 0; border: 0; background: none; color: inherit; font: inherit; text-align: start; cursor: pointer; }
.rqd :focus-visible { outline: 2px solid var(--rqd-accent); outline-offset: -2px; }

.rqd-inline { height: 100%; }
.rqd-docked { position: fixed; z-index: 100001; inset: auto 0 0; height: min(420px, 55vh); border-top: 1px solid var(--rqd-line); box-shadow: 0 -6px 24px #0002; }
.rqd-closed { position: fixed; z-index: 99998; right: 72px; bottom: 20px; }
.rqd-closed aside button { padding: 6px 12px; border: 1px solid var(--rqd-line); border-radius: 16px; background: var(--rqd-back); color: var(--rqd-accent); font-weight: 600; box-shadow: 0 2px 8px #0003; }

.rqd .rqd-panel { display: flex; flex-direction: column; height: 100%; background: var(--rqd-back); overflow-wrap: anywhere; }
.rqd .rqd-bar { display: flex; align-items: center; gap: 16px; padding: 0 16px; border-bottom: 1px solid var(--rqd-line); background: var(--rqd-raised); white-space: nowrap; }
.rqd .rqd-bar h2 { color: var(--rqd-accent); font-weight: 700; }
.rqd [role=tablist] { display: flex; flex: 1; overflow-x: auto; }
.rqd [role=tab] { padding: 10px 12px 8px; border-bottom: 2px solid transparent; color: var(--rqd-muted); white-space: nowrap; }
.rqd [role=tab]:hover { color: var(--rqd-text); }
.rqd [role=tab][aria-selected=true] { border-color: var(--rqd-accent); color: var(--rqd-text); }
.rqd [role=tabpanel] { flex: 1; min-height: 0; overflow: auto; }
.rqd .rqd-count { padding: 0 6px; border-radius: 8px; background: var(--rqd-line); color: var(--rqd-text); font-size: 11px; }
.rqd .rqd-button { padding: 3px 10px; border: 1px solid var(--rqd-line); border-radius: 6px; background: var(--rqd-back); white-space: nowrap; }
.rqd .rqd-button:hover { border-color: var(--rqd-accent); }
.rqd .rqd-more { margin: 8px 16px; }

.rqd [role=tabpanel] h3 { padding: 10px 16px 2px; color: var(--rqd-muted); font-size: 11px; font-weight: 600; letter-spacing: 0.04em; text-transform: uppercase; }
.rqd li { padding: 8px 16px; }
.rqd li + li { border-top: 1px solid var(--rqd-line); }
.rqd li li { padding: 4px 0; border: 0; }
.rqd .rqd-empty { padding: 12px 16px; color: var(--rqd-muted); }
.rqd .rqd-columns { display: flex; flex-wrap: wrap; min-height: 100%; }
.rqd .rqd-column { flex: 3 1 300px; min-width: 0; box-shadow: -1px 0 var(--rqd-line); }
.rqd .rqd-queries { flex: 1 1 170px; }
.rqd .rqd-queries li { padding: 2px 8px; border: 0; }
.rqd .rqd-queries li button { display: grid; width: 100%; padding: 5px 8px; border-radius: 6px; }
.rqd .rqd-queries [aria-pressed=true] { background: var(--rqd-accent-back); }
.rqd .rqd-pair { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(300px, 100%), 1fr)); gap: 4px 32px; }
.rqd .rqd-line { display: flex; flex-wrap: wrap; align-items: baseline; gap: 0 8px; }
.rqd .rqd-action { display: flex; align-items: center; justify-content: space-between; gap: 16px; }
.rqd .rqd-verdict { display: grid; grid-template-columns: 88px 1fr; align-items: baseline; gap: 8px; margin: 2px 0; }
.rqd :is(.rqd-name, .rqd-age) { color: var(--rqd-muted); }
.rqd .rqd-age { margin-left: auto; font-size: 12px; font-variant-numeric: tabular-nums; }
.rqd .rqd-view { margin-right: 4px; color: var(--rqd-accent); }
.rqd .rqd-value { display: block; min-width: 0; max-width: 100%; color: var(--rqd-muted); font: var(--rqd-mono); }
.rqd .rqd-value[aria-expanded=false] { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }

.rqd :is(del, ins) { display: flex; gap: 8px; margin-top: 2px; padding: 1px 8px; border-radius: 4px; text-decoration: none; }
.rqd :is(del, ins) .rqd-value { color: inherit; }
.rqd .rqd-sign { flex: none; font: var(--rqd-mono); }
.rqd .rqd-tag { padding: 1px 7px; border-radius: 9px; font-size: 11px; font-weight: 600; text-align: center; }
.rqd :is(ins, .rqd-shown, .rqd-saved) { background: var(--rqd-good-back); color: var(--rqd-good); }
.rqd :is(del, .rqd-missing, .rqd-failed) { background: var(--rqd-bad-back); color: var(--rqd-bad); }
.rqd .rqd-pending { background: var(--rqd-wait-back); color: var(--rqd-wait); }
.rqd .rqd-declared { background: var(--rqd-accent-back); color: var(--rqd-accent); }
.rqd :is(.rqd-absent, .rqd-ended) { background: var(--rqd-raised); color: var(--rqd-muted); }
`
