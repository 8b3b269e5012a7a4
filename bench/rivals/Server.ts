import { isDraft, type Api, type Task } from './app.ts'
import { blank, type Edit } from './oracle.ts'
import type { Action, Schedule } from './schedules.ts'

/** An action that the user has made, and what became of it. */
export interface Made extends Action {
  sent?: true
  refusal?: { decidedAt: number; arrivedAt: number }
}

const copy = (task: Task): Task => ({ ...task })

/**
 * A server and its network, on the clock. Writes reach it in the order of sending, and so do pushes
 * the client. Responses overtake each other.
 */
export class Server {
  readonly made: Made[] = []
  tasks: Task[]
  /** Set once the first load is over. */
  startedAt = 0
  private readonly titles = new Map<string, string>()
  private readonly listeners = new Set<(task: Task) => void>()
  private reads = 0
  private lastWrite = 0
  private lastPush = 0

  constructor(
    titles: string[],
    private readonly trips: Schedule['reads'],
  ) {
    this.tasks = titles.map((title) => ({ ...blank(title), id: `id-${title}`, version: 1 }))
    for (const { id, title } of this.tasks) this.titles.set(id, title)
  }

  get now(): number {
    return Date.now() - this.startedAt
  }

  readonly api: Api = {
    list: () => {
      const { up, down } = this.trips[this.reads++ % this.trips.length]!
      return new Promise((resolve) =>
        setTimeout(() => setTimeout(resolve, down, this.tasks.map(copy)), up),
      )
    },
    add: ({ id, title }) => {
      this.titles.set(isDraft(id) ? `id-${title}` : id, title)
      return this.write({ kind: 'add', title })
    },
    update: (id, fields) => this.write({ kind: 'update', title: this.titleOf(id), fields }),
    vote: (id) => this.write({ kind: 'vote', title: this.titleOf(id) }),
    remove: async (id) => {
      await this.write({ kind: 'remove', title: this.titleOf(id) })
    },
    subscribe: (listener) => {
      this.listeners.add(listener)
      return () => void this.listeners.delete(listener)
    },
  }

  /** Gives the task as it is now, or nothing if there is no such task. */
  save(edit: Edit): Task | undefined {
    const { title } = edit
    if (edit.kind === 'add') this.tasks.push({ ...blank(title), id: `id-${title}`, version: 0 })
    const task = this.tasks.find((task) => task.title === title)
    if (!task) return
    if (edit.kind === 'remove') this.tasks = this.tasks.filter((other) => other !== task)
    if (edit.kind === 'update') Object.assign(task, edit.fields)
    if (edit.kind === 'vote') task.votes++
    task.version++
    return copy(task)
  }

  private titleOf(id: string): string {
    return this.titles.get(id) ?? `an unknown id, ${id}`
  }

  private write(edit: Edit): Promise<Task> {
    const text = JSON.stringify(edit)
    const action = this.made.find((made) => !made.sent && JSON.stringify(made.edit) === text)
    // Thrown where no app can catch it: the app or the benchmark is at fault, so no figure counts.
    if (!action) return new Promise(() => setTimeout(fail, 0, `The user did not ask for ${text}`))
    action.sent = true
    this.lastWrite = Math.max(this.lastWrite, Date.now() + action.up)

    return new Promise((resolve, reject) => {
      setTimeout(() => {
        const saved = action.refused ? undefined : this.save(edit)
        if (saved) {
          setTimeout(resolve, action.down, saved)
          if (action.echo) this.push(copy(saved), action.echo)
        } else {
          action.refusal = { decidedAt: this.now, arrivedAt: this.now + action.down }
          setTimeout(reject, action.down, new Error('Refused'))
        }
      }, this.lastWrite - Date.now())
    })
  }

  private push(task: Task, delay: number): void {
    this.lastPush = Math.max(this.lastPush, Date.now() + delay)
    setTimeout(() => this.listeners.forEach((tell) => tell(task)), this.lastPush - Date.now())
  }
}

function fail(message: string): never {
  throw new Error(message)
}
