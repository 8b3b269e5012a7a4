/** Shows a value exactly as the browser has it. */
export function Arrived({ label, value }: { label: string; value: unknown }) {
  return (
    <output className="arrived" aria-label={label}>
      {value ? JSON.stringify(value, null, 2) : ''}
    </output>
  )
}
