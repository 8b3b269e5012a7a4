import { uniformInt } from 'pure-rand/distribution/uniformInt'
import { mersenne } from 'pure-rand/generator/mersenne'
import { FRAME } from './oracle.ts'

/** Chance that repeats for a seed. */
export class Dice {
  private readonly generator

  constructor(seed: number) {
    this.generator = mersenne(seed)
  }

  int(min: number, max: number): number {
    return uniformInt(this.generator, min, max)
  }

  time(min: number, max: number): number {
    return this.int(min / FRAME, max / FRAME) * FRAME
  }

  pick<T>(...choices: T[]): T {
    return choices[this.int(0, choices.length - 1)]!
  }

  shuffle<T>(items: Iterable<T>): T[] {
    const shuffled: T[] = []
    for (const item of items) shuffled.splice(this.int(0, shuffled.length), 0, item)
    return shuffled
  }
}
