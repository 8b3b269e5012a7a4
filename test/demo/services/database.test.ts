import { execFile } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { promisify } from 'node:util'
import { expectErr, unwrapOk } from 'result-query/testing'
import { describe, expect, it, onTestFinished } from 'vitest'
import { openServices } from '../../../demo/services'
import { connect } from '../../../demo/services/db/database'
import { migrate } from '../../../demo/services/db/migrate'
import { MIGRATIONS } from '../../../demo/services/db/migrations'
import { layoutOf, openBoard, openRaw, teamTask, tempFile } from '../open-board'

async function releasedFile(version: number) {
  const path = tempFile()
  const dump = readFileSync(new URL(`../fixtures/version-${version}.sql`, import.meta.url), 'utf8')
  await openRaw(path).executeMultiple(dump)
  return path
}

async function structureOf(path: string) {
  const raw = openRaw(path)
  const version = (await raw.execute('PRAGMA user_version')).rows[0]?.user_version
  const { rows } = await raw.execute('SELECT sql FROM sqlite_schema ORDER BY name')
  return { version, schema: rows.map(({ sql }) => sql) }
}

function migrateWith(path: string, added: string[]) {
  const db = connect(path)
  onTestFinished(db.close)
  return migrate(db, [...MIGRATIONS, added])
}

describe('opening a file', () => {
  it('creates its folders and seeds it, whatever its name', async () => {
    const { tasks } = await openBoard(tempFile('new folder/доска #1 100%?.db'))
    expect(await unwrapOk(tasks.list('design'))).toHaveLength(9)
  })

  it('keeps changes across a restart, and does not seed an emptied board again', async () => {
    const first = await openBoard()
    await openRaw(first.path).execute('DELETE FROM tasks')
    const kept = await unwrapOk(first.tasks.add('design', teamTask('Keep me')))
    first.close()

    const second = await openBoard(first.path)
    expect(await unwrapOk(second.tasks.list('design'))).toEqual([kept])
  })

  it('is seeded once and loses no write when several processes start on it together', async () => {
    const path = tempFile()
    const voter = ['--import', 'tsx', 'test/demo/fixtures/voter.ts', path, '25']
    await Promise.all([1, 2, 3].map(() => promisify(execFile)(process.execPath, voter)))

    const { tasks } = await openBoard(path)
    expect(await unwrapOk(tasks.list('design'))).toHaveLength(9)
    expect((await unwrapOk(tasks.get('design', 3))).votes).toBe(75)
  })

  it('refuses a file that is no database, and leaves it alone', async () => {
    const path = tempFile()
    writeFileSync(path, 'These are somebody’s notes.')
    await expect(openServices(path)).rejects.toThrow('file is not a database')
    expect(readFileSync(path, 'utf8')).toBe('These are somebody’s notes.')
  })

  it('refuses another program’s database, and leaves it alone', async () => {
    const path = tempFile()
    await openRaw(path).execute('CREATE TABLE invoices (id)')
    await expect(openServices(path)).rejects.toThrow('belongs to another program')
    expect(await structureOf(path)).toEqual({ version: 0, schema: ['CREATE TABLE invoices (id)'] })
  })

  it('refuses a file from a later release', async () => {
    const path = await releasedFile(1)
    await openRaw(path).execute('PRAGMA user_version = 99')
    await expect(openServices(path)).rejects.toThrow('The database is at version 99')
  })
})

describe('a version 1 file', () => {
  it('opens with its tasks and history, and takes changes', async () => {
    const { tasks, activity } = await openBoard(await releasedFile(1))
    expect(await unwrapOk(tasks.list('support'))).toMatchObject([
      { id: 1, title: `<b>x</b>'; --`, status: 'doing', votes: 1, ownerId: 'design' },
      { id: 2, title: '退款指南 📝', visibility: 'private', ownerId: 'support' },
    ])
    const { items } = await unwrapOk(activity.page('design'))
    expect(items.map(({ kind }) => kind).join()).toBe('deleted,added,voted,moved,renamed,added')

    expectErr(await tasks.add('design', teamTask(`<b>x</b>'; --`)), 'DuplicateTitle')
    expect((await unwrapOk(tasks.add('design', teamTask('New')))).id).toBe(4)
  })

  it('keeps every stored value, and gives each task a version and an empty plan', async () => {
    const path = await releasedFile(1)
    const tables = ['users', 'activity', 'sqlite_sequence', 'tasks']
    const read = () =>
      Promise.all(
        tables.map(async (name) => (await openRaw(path).execute(`SELECT * FROM ${name}`)).rows),
      )
    const before = await read()
    const { tasks, plans } = await openBoard(path)
    expect(await read()).toMatchObject([
      ...before.slice(0, 2),
      expect.arrayContaining(before[2]),
      before.at(-1)?.map((task) => ({ ...task, version: 1 })),
    ])

    expect((await unwrapOk(tasks.vote('design', 1))).version).toBe(2)
    expect(await unwrapOk(plans.get('design', 1))).toMatchObject({ due: null, steps: [] })
  })

  it('gets a later migration once, and keeps its rows', async () => {
    const path = await releasedFile(1)
    const addColumn = [`ALTER TABLE tasks ADD COLUMN note TEXT DEFAULT 'none'`]
    await migrateWith(path, addColumn)
    await migrateWith(path, addColumn)
    const { rows } = await openRaw(path).execute('SELECT id, note FROM tasks')
    expect(rows).toEqual([
      { id: 1, note: 'none' },
      { id: 2, note: 'none' },
    ])
  })

  it('is left as it was by a migration that fails halfway', async () => {
    const path = await releasedFile(1)
    const before = await structureOf(path)
    await expect(migrateWith(path, ['DROP TABLE activity', 'NOT SQL'])).rejects.toThrow('NOT SQL')
    expect(await structureOf(path)).toEqual(before)
  })
})

describe('a version 3 file', () => {
  it('opens with its tasks, their versions, plans and history, and takes changes', async () => {
    const { tasks, plans, activity } = await openBoard(await releasedFile(3))
    expect(await unwrapOk(tasks.list('support'))).toMatchObject([
      { id: 1, title: `<b>x</b>'; --`, status: 'doing', votes: 1, ownerId: 'design', version: 4 },
      { id: 2, title: '退款指南 📝', visibility: 'private', ownerId: 'support', version: 1 },
    ])
    expect(await unwrapOk(plans.get('design', 1))).toEqual({
      hours: 1.5,
      urgent: true,
      due: new Date('2027-03-01'),
      reviewers: ['support'],
      steps: [{ title: `'; -- 任务`, minutes: 5 }, { title: 'Review' }],
    })
    const { items } = await unwrapOk(activity.page('design'))
    expect(items.map(({ kind }) => kind).join()).toBe('deleted,added,voted,moved,renamed,added')

    expect((await unwrapOk(tasks.vote('design', 1))).version).toBe(5)
    expect((await unwrapOk(tasks.add('design', teamTask('New')))).id).toBe(4)
  })
})

it.each([1, 3])('a version %i file has each task in the column of its status', async (version) => {
  const path = await releasedFile(version)
  await openRaw(path).execute(`
    INSERT INTO tasks (id, title, status, visibility, owner_id, created_at)
    VALUES (9, 'Last', 'doing', 'team', 'design', 0), (5, 'Over', 'done', 'team', 'design', 0)`)
  const { columns, tasks, activity } = await openBoard(path)
  expect(await layoutOf(columns, 'support')).toEqual(['To do: 2', 'In progress: 1 9', 'Done: 5'])
  const { items } = await unwrapOk(activity.page('design'))
  expect(items.find(({ kind }) => kind === 'moved')?.columnTitle).toBe('In progress')

  const review = await unwrapOk(columns.add('Review'))
  await unwrapOk(tasks.place('design', 9, { to: 2, before: 1 }))
  await unwrapOk(tasks.place('design', 5, { to: review.id }))
  expect(await layoutOf(columns)).toEqual(['To do: ', 'In progress: 9 1', 'Done: ', 'Review: 5'])
})

it('a version 4 file opens with its columns, their order and its stored replies', async () => {
  const path = await releasedFile(4)
  await openRaw(path).execute(`UPDATE replies SET at = ${Date.now()}`)
  const { columns, once } = await openBoard(path)
  expect(await layoutOf(columns, 'support')).toEqual([
    'To do: 2',
    `<i>审查</i>'; --: 4 1`,
    'In progress: ',
    'Done: ',
  ])
  const call = { userId: 'design', key: 'first', request: 'POST /api/tasks/1/votes' }
  const reply = await unwrapOk(once(call, () => Promise.reject(new Error('It ran again'))))
  expect(JSON.parse(reply.body)).toMatchObject({ id: 1, votes: 2 })
})

it.each([1, 3, 4])(
  'a version %i file ends with the structure of a new one, so no released migration was edited',
  async (version) => {
    const [old, fresh] = [await openBoard(await releasedFile(version)), await openBoard()]
    expect(await structureOf(old.path)).toEqual(await structureOf(fresh.path))
  },
)
