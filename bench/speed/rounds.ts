function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN
}

const WARM_UP_ROUNDS = 5

/**
 * Runs every entry once a round, each round starting one entry later, so that drift and a busy
 * machine hit all alike. An entry gives its time. The result is each entry's median time, and its
 * median ratio to the first entry in the same round.
 */
export async function interleave(
  entries: Record<string, () => Promise<number>>,
  rounds: number,
): Promise<Record<string, { time: number; ratio: number }>> {
  const runs = Object.entries(entries).map(([name, run]) => ({ name, run, times: [] as number[] }))
  for (let round = 0; round < WARM_UP_ROUNDS + rounds; round++) {
    const first = round % runs.length
    for (const { run, times } of [...runs.slice(first), ...runs.slice(0, first)]) {
      const time = await run()
      if (round >= WARM_UP_ROUNDS) times.push(time)
    }
  }
  const base = runs[0]?.times ?? []
  return Object.fromEntries(
    runs.map(({ name, times }) => [
      name,
      {
        time: median(times),
        ratio: median(times.map((time, round) => time / (base[round] ?? NaN))),
      },
    ]),
  )
}

/** Makes so many calls in turn, and gives the microseconds of one. */
export async function timeCalls(call: () => Promise<unknown>, count: number): Promise<number> {
  const start = performance.now()
  for (let done = 0; done < count; done++) await call()
  return ((performance.now() - start) * 1000) / count
}
