export type Migration = readonly string[]

/**
 * A file at version N (SQLite's `user_version`) has had the first N of these. Files outlive
 * releases, so append a migration and never edit one. They are code, not .sql files, so that they
 * survive a bundler.
 */
export const MIGRATIONS: readonly Migration[] = [
  [
    `CREATE TABLE users (
      id TEXT PRIMARY KEY,
      name TEXT NOT NULL
    ) STRICT`,
    `CREATE TABLE tasks (
      id INTEGER PRIMARY KEY AUTOINCREMENT,
      title TEXT NOT NULL,
      status TEXT NOT NULL DEFAULT 'todo' CHECK (status IN ('todo', 'doing', 'done')),
      visibility TEXT NOT NULL CHECK (visibility IN ('team', 'private')),
      votes INTEGER NOT NULL DEFAULT 0,
      owner_id TEXT NOT NULL REFERENCES users (id),
      created_at INTEGER NOT NULL
    ) STRICT`,
    // Two indexes, so that a clash never gives away the title of someone else's private task.
    `CREATE UNIQUE INDEX team_titles ON tasks (title COLLATE NOCASE) WHERE visibility = 'team'`,
    `CREATE UNIQUE INDEX private_titles ON tasks (owner_id, title COLLATE NOCASE)
      WHERE visibility = 'private'`,
    // task_id is no foreign key: the history of a task outlives it.
    `CREATE TABLE activity (
      id INTEGER PRIMARY KEY AUTOINCREMENT,
      kind TEXT NOT NULL,
      actor_id TEXT NOT NULL REFERENCES users (id),
      task_id INTEGER NOT NULL,
      title TEXT NOT NULL,
      status TEXT NOT NULL,
      visibility TEXT NOT NULL,
      at INTEGER NOT NULL
    ) STRICT`,
  ],
  [
    `CREATE TABLE plans (
      task_id INTEGER PRIMARY KEY REFERENCES tasks (id) ON DELETE CASCADE,
      hours REAL NOT NULL,
      urgent INTEGER NOT NULL,
      due INTEGER,
      reviewers TEXT NOT NULL,
      steps TEXT NOT NULL
    ) STRICT`,
  ],
  [`ALTER TABLE tasks ADD COLUMN version INTEGER NOT NULL DEFAULT 1`],
]
