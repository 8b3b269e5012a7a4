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
  [
    `CREATE TABLE columns (
      id INTEGER PRIMARY KEY AUTOINCREMENT,
      title TEXT NOT NULL,
      status TEXT NOT NULL DEFAULT 'doing' CHECK (status IN ('todo', 'doing', 'done')),
      position INTEGER NOT NULL
    ) STRICT`,
    `INSERT INTO columns VALUES
      (1, 'To do', 'todo', 1), (2, 'In progress', 'doing', 2), (3, 'Done', 'done', 3)`,
    // SQLite cannot add a foreign key with a default, so the services check column_id.
    `ALTER TABLE tasks ADD COLUMN column_id INTEGER NOT NULL DEFAULT 1`,
    `ALTER TABLE tasks ADD COLUMN position INTEGER NOT NULL DEFAULT 0`,
    `UPDATE tasks SET position = id, column_id = (SELECT id FROM columns WHERE status = tasks.status)`,
    `CREATE INDEX task_places ON tasks (column_id, position)`,
    `ALTER TABLE activity ADD COLUMN column_title TEXT NOT NULL DEFAULT ''`,
    `UPDATE activity SET column_title = (SELECT title FROM columns WHERE status = activity.status)`,
    `CREATE INDEX task_history ON activity (task_id)`,
    `CREATE TABLE replies (
      user_id TEXT NOT NULL,
      key TEXT NOT NULL,
      request TEXT NOT NULL,
      reply TEXT NOT NULL,
      at INTEGER NOT NULL,
      PRIMARY KEY (user_id, key)
    ) STRICT`,
    `CREATE INDEX reply_ages ON replies (at)`,
  ],
]
