import { expectErr, unwrapOk } from 'result-query/testing'
import { describe, expect, it, onTestFinished } from 'vitest'
import type { ActivityService, FeedStart } from '../../../demo/services/activity'
import { openBoard, openRaw } from '../open-board'

// The sample history has 32 lines. The last 2 are about a task that is private to Backend.
const NEWEST = 32

function follow(activity: ActivityService, user: string, start: FeedStart) {
  const stop = new AbortController()
  onTestFinished(() => stop.abort())
  const feed = activity.follow(user, start, stop.signal)[Symbol.asyncIterator]()
  const nextId = async () => {
    const step = await feed.next()
    return step.done ? 'ended' : unwrapOk(step.value).id
  }
  return { feed, nextId, stop }
}

describe('history', () => {
  it('gives each visible change once, newest first, while more are made', async () => {
    const { activity, tasks } = await openBoard()
    const ids = []
    let before: number | undefined
    do {
      const page = await unwrapOk(activity.page('design', before))
      ids.push(...page.items.map(({ id }) => id))
      before = page.next ?? undefined
      await unwrapOk(tasks.vote('design', 1))
    } while (before)
    expect(ids).toEqual(Array.from({ length: NEWEST - 2 }, (_, index) => NEWEST - 2 - index))
  })

  it('offers no further page after a last page that is exactly full', async () => {
    const { activity } = await openBoard()
    const page = await unwrapOk(activity.page('design', 9))
    expect(page.items).toHaveLength(8)
    expect(page.next).toBeNull()
  })
})

describe('the feed', () => {
  it('gives what was missed, then what another connection writes, until it is stopped', async () => {
    const { activity, path } = await openBoard()
    const { nextId, stop } = follow(activity, 'backend', { after: NEWEST - 1, skip: 0 })
    expect(await nextId()).toBe(NEWEST)

    const waiting = nextId()
    await unwrapOk((await openBoard(path)).tasks.vote('design', 1))
    expect(await waiting).toBe(NEWEST + 1)

    stop.abort()
    expect(await nextId()).toBe('ended')
  })

  it('gives each change its task as that is now, or null once it is deleted', async () => {
    const { activity, tasks } = await openBoard()
    await unwrapOk(tasks.vote('design', 1))
    const renamed = await unwrapOk(tasks.rename('design', 1, 'Later'))
    await unwrapOk(tasks.vote('design', 2))
    await unwrapOk(tasks.remove('backend', 2))

    const { feed } = follow(activity, 'design', { after: NEWEST, skip: 0 })
    for (const task of [renamed, renamed, null, null]) {
      expect((await feed.next()).value.data.task).toEqual(task)
    }
  })

  it('skips only changes that the reader could see', async () => {
    const { activity, tasks } = await openBoard()
    for (const id of [10, 1, 10, 1, 1]) await unwrapOk(tasks.vote('backend', id))
    const { nextId } = follow(activity, 'design', { after: NEWEST, skip: 1 })
    expect([await nextId(), await nextId()]).toEqual([NEWEST + 4, NEWEST + 5])
  })

  it('gives a backlog of several batches with nothing lost or doubled', async () => {
    const { activity, path } = await openBoard()
    await openRaw(path).execute(`
      INSERT INTO activity (kind, actor_id, task_id, title, status, visibility, at)
      SELECT 'voted', 'design', 1, 'Backlog', 'todo', 'team', 0 FROM activity, activity AS b LIMIT 450`)
    const { nextId } = follow(activity, 'design', { after: NEWEST, skip: 5 })
    for (let line = 6; line <= 450; line++) expect(await nextId()).toBe(NEWEST + line)
  })

  it('ends with Unexpected when a read fails', async () => {
    const { activity, path } = await openBoard()
    await openRaw(path).execute('DROP TABLE activity')
    const { feed, nextId } = follow(activity, 'design', { after: 0, skip: 0 })
    expectErr((await feed.next()).value, 'Unexpected')
    expect(await nextId()).toBe('ended')
  })
})
