import { DEMO_USERS, type User } from '../../../services/model'

const KEY = 'board-user'

/** Kept for each tab, so two tabs can be two teammates. */
export const currentUser: User =
  DEMO_USERS.find((user) => user.id === sessionStorage.getItem(KEY)) ?? DEMO_USERS[0]

/** Loads the page afresh, so that nothing cached for one account is shown to the next. */
export function switchUser(id: string): void {
  sessionStorage.setItem(KEY, id)
  location.reload()
}
