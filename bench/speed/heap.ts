import { setTimeout as sleep } from 'node:timers/promises'

/** The size of the heap, once timers have run and the garbage is collected. */
export async function heapNow(): Promise<string> {
  if (!gc) throw new Error('Run node with --expose-gc')
  await sleep(20)
  gc()
  return `${(process.memoryUsage().heapUsed / 1e6).toFixed(2)} MB`
}
