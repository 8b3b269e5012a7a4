import { isDraft, type Api } from '../app.ts'

/** Sends an edit of a draft once the draft has its id. No rival does that for the app. */
export function waitForDrafts(api: Api): Api {
  const savedIds = new Map<string, Promise<{ id: string }>>()
  const withId = <T>(id: string, send: (id: string) => Promise<T>): Promise<T> =>
    savedIds.get(id)?.then((saved) => send(saved.id)) ?? send(id)

  return {
    ...api,
    add(task) {
      const saved = api.add(task)
      if (isDraft(task.id)) savedIds.set(task.id, saved)
      return saved
    },
    update: (id, fields) => withId(id, (id) => api.update(id, fields)),
    vote: (id) => withId(id, api.vote),
    remove: (id) => withId(id, api.remove),
  }
}
