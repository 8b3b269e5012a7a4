export { ResultQueryDevtools } from './devtools/ResultQueryDevtools.js'
export { ResultQueryPanel } from './devtools/ResultQueryPanel.js'
