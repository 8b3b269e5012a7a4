// Built into the board's page. It calls the board's own definitions, also in `pagehide`.
import { board } from '../../../demo/board/client/data/board'
import { queryClient } from '../../../demo/board/client/data/client'
import { draftTask } from '../../../demo/board/client/data/drafts'
import { addTask, renameTask, voteForTask } from '../../../demo/board/client/data/task-changes'

/** A task's name is the first word of its title, which a rename keeps. */
export type Action = { kind: 'added' | 'renamed' | 'voted'; name: string; title: string }

const tasks = () => queryClient.getQueryData(board.queryKey)!.columns.flatMap((one) => one.tasks)
const nameOf = ({ title }: { title: string }) => title.split(' ')[0]!

function act({ kind, name, title }: Action) {
  if (kind === 'added') {
    const task = draftTask({ title, visibility: 'team', columnId: 1, status: 'todo' })
    return void addTask.execute({ task })
  }
  const task = tasks().find((one) => nameOf(one) === name)!
  void (kind === 'voted' ? voteForTask.execute({ task }) : renameTask.execute({ task, title }))
}

/** How many calls the log has open. It is answered after every write that came before it. */
async function openCalls() {
  const result = <T>(request: IDBRequest<T>) =>
    new Promise<T>((resolve) => (request.onsuccess = () => resolve(request.result)))
  const { name } = (await indexedDB.databases()).find((one) => one.name!.includes('outbox'))!
  const database = await result(indexedDB.open(name!))
  const texts = await result(database.transaction('calls').objectStore('calls').getAll())
  database.close()
  return texts.filter((text) => !JSON.parse(text).endedAt).length
}

const driver = {
  act,
  actInPagehide: (action: Action) => addEventListener('pagehide', () => act(action)),
  names: () => tasks().map(nameOf),
  openCalls,
  isIdle: () => !queryClient.isMutating(),
  cards: () =>
    Array.from(document.querySelectorAll('.card'), (card) =>
      [card.ariaLabel, card.querySelector('.vote')?.textContent.trim()].join(' | '),
    ),
}

declare global {
  interface Window {
    driver: typeof driver
  }
}
window.driver = driver
