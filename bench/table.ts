export function printTable(title: string, rows: object): void {
  console.log(`\n${title}`)
  console.table(rows)
}
