import { skipToken, useIsMutating, useMutationState } from '@tanstack/react-query'
import {
  applyPatch,
  defineRows,
  matchError,
  ok,
  patch,
  type InferHookError,
  type NeverSavedError,
  type Patch,
  type Result,
  type Rows,
} from 'result-query'
import { describe, expectTypeOf, test } from 'vitest'
import {
  client,
  defineInfiniteQueryFamily,
  defineMutation,
  defineQuery,
  defineQueryFamily,
  type Declared,
  type ExecuteError,
} from '../types/fixtures'
import {
  api,
  byStatus,
  history,
  holding,
  load,
  task,
  taskList,
  type Status,
  type Task,
} from '../types/rowFixtures'

declare const row: Task

const tasks = defineRows<Task>({ version: 'updatedAt' })
  .in(taskList)
  .in(task)
  .in(byStatus, { where: (t, status) => t.status === status, order: (a, b) => a.rank - b.rank })
  .in(history, { at: 'items', add: 'start' })

test('a table with four views, its mutations and its hooks need no annotation', () => {
  const add = defineMutation({
    mutationFn: ({ title }: Task) => api.add(title),
    optimistic: (draft) => [tasks.draft(draft)],
  })
  const rename = defineMutation({
    mutationFn: ({ id, title }: { id: number; title: string }) =>
      tasks.whenSaved(id, (id) => api.rename(id, title)),
    optimistic: ({ id, title }) => [tasks.update(id, { title })],
  })
  applyPatch(client, tasks.put(row))

  expectTypeOf(tasks).toEqualTypeOf<Rows<Task>>()
  expectTypeOf(add.execute(row)).resolves.toEqualTypeOf<Result<Task, ExecuteError>>()
  expectTypeOf(rename.execute(row)).resolves.toEqualTypeOf<
    Result<Task, ExecuteError | NeverSavedError>
  >()
  expectTypeOf(tasks.keyOf(row)).toBeNumber()
  expectTypeOf(useIsMutating(tasks.pending(row.id))).toBeNumber()
  expectTypeOf(
    useMutationState({ filters: tasks.pending(row.id), select: ({ state }) => state.isPaused }),
  ).toEqualTypeOf<boolean[]>()
})

describe('a view', () => {
  test('may be read-only, nullable or optional at any depth', () => {
    tasks.in(holding<readonly Task[]>())
    tasks.in(holding<readonly Readonly<Task>[]>())
    tasks.in(holding<Task | null>())
    tasks.in(holding<Task[] | null>())
    tasks.in(defineQuery({ queryKey: ['first'], queryFn: () => load<Task | undefined>() }))
    tasks.in(holding<{ open?: Task }>(), { at: 'open' })
    tasks.in(holding<{ board: { tasks?: readonly Task[] } | null } | null>(), { at: 'board.tasks' })
  })

  test('may hold rows in one case of a union, or in two places', () => {
    tasks.in(holding<{ kind: 'found'; hits: Task[] } | { kind: 'tooShort' }>(), { at: 'hits' })
    const both = holding<{ pinned: Task; rest: Task[] }>()
    tasks.in(both, { at: 'pinned' }).in(both, { at: 'rest' })
  })

  test('may hold rows that look like pages or like a list', () => {
    type Book = { id: number; pages: string[] }
    defineRows<Book>().in(holding<Book>()).in(holding<Book[]>())
    tasks.in(holding<{ pages: Task[] }>(), { at: 'pages' })
    type Loose = { id: number; [column: string]: unknown }
    defineRows<Loose>()
      .in(holding<Loose>())
      .in(holding<Loose[]>())
      .update(1, () => ({ any: 1 }))
  })

  test('goes by the cached data, not the selected', () => {
    tasks.in(taskList.with({ select: (all) => all.length }))
    tasks.in(byStatus.with({ select: (all) => all.length }), { where: (t, s) => t.status === s })
    tasks.in(history.with({ select: ({ pages }) => pages.length }), { at: 'items' })
    // @ts-expect-error the cache holds the wrapper
    tasks.in(holding<{ items: Task[] }>().with({ select: ({ items }) => items }))
  })

  test('may be one member, have initial data, or be disabled', () => {
    tasks.in(byStatus('done'), { where: (t) => t.status === 'done' })
    tasks.in(taskList.with({ initialData: [] }))
    tasks.in(task(Math.random() ? 1 : skipToken))
  })

  test("gives where a family's input, also a paged or optional one", () => {
    const search = defineInfiniteQueryFamily({
      queryKey: ['search'],
      queryFn: (_filter?: { status: Status }) => load<Task[]>(),
      initialPageParam: 0,
      getNextPageParam: () => 1,
    })
    tasks.in(search, {
      where(one, filter) {
        expectTypeOf(one).toEqualTypeOf<Task>()
        expectTypeOf(filter).toEqualTypeOf<{ status: Status } | undefined>()
        return true
      },
    })
    // @ts-expect-error the input may be missing
    tasks.in(search, { where: (one, filter: { status: Status }) => one.status === filter.status })
    // @ts-expect-error a single query has no input
    tasks.in(taskList, { where: (one, status: Status) => one.status === status })
  })

  test('is refused unless it holds whole rows and nothing more', () => {
    // @ts-expect-error other data
    tasks.in(holding<string[]>())
    // @ts-expect-error a row that moved from here would lack fields
    tasks.in(holding<Pick<Task, 'id' | 'title'>[]>())
    // @ts-expect-error a put would drop the comments
    tasks.in(holding<Task & { comments: string[] }>())
    // @ts-expect-error a list of lists
    tasks.in(holding<Task[][]>())
    // @ts-expect-error order would get a null
    tasks.in(holding<(Task | null)[]>())
    // @ts-expect-error a record
    tasks.in(holding<Record<number, Task>>())
    // @ts-expect-error nothing is known of it
    tasks.in(defineQuery({ queryKey: ['json'], queryFn: () => load<unknown>() }))
    // @ts-expect-error always null
    tasks.in(holding<null>())
    // @ts-expect-error a path starts inside each page
    tasks.in(history, { at: 'pages' })
    // @ts-expect-error in one case these are no rows
    tasks.in(holding<{ hits: Task[] } | { hits: number }>(), { at: 'hits' })
    // @ts-expect-error a path that is only known to be text
    tasks.in(history, { at: String('items') })
  })

  test('is a definition or a family', () => {
    // @ts-expect-error options
    tasks.in(taskList.options)
    // @ts-expect-error a key
    tasks.in(taskList.queryKey)
    // @ts-expect-error a function of the app's own has no key
    tasks.in((id: number) => task(id))
    // @ts-expect-error a mutation
    tasks.in(defineMutation({ mutationFn: api.add }))
  })
})

describe('an id', () => {
  type Sku = string & { readonly brand: 'Sku' }
  const sku = 'a' as Sku

  test('may be text, a bigint or branded', () => {
    expectTypeOf(defineRows<{ id: string }>().remove).parameter(0).toBeString()
    expectTypeOf(defineRows<{ id: bigint }>().remove).parameter(0).toBeBigInt()
    const items = defineRows<{ id: Sku; name: string }>()
    void items.whenSaved(sku, (id) => (expectTypeOf(id).toEqualTypeOf<Sku>(), ok()))
    // @ts-expect-error any text
    items.remove('a')
  })

  test('may be another field, and has its type', () => {
    type User = { email: string; name: string; number: number }
    expectTypeOf(defineRows<User>({ id: 'email' })).toEqualTypeOf<Rows<User, string>>()
    expectTypeOf(defineRows<User>({ id: 'number' })).toEqualTypeOf<Rows<User, number>>()
    expectTypeOf(defineRows<Task>({ id: 'title' })).toEqualTypeOf<Rows<Task, string>>()
    expectTypeOf(defineRows<Task>({ id: 'id' })).toEqualTypeOf<Rows<Task>>()
  })

  test('keeps its brand in another field if a second type argument names that', () => {
    type Item = { sku: Sku; name: string }
    expectTypeOf(defineRows<Item, 'sku'>({ id: 'sku' })).toEqualTypeOf<Rows<Item, Sku>>()
    expectTypeOf(defineRows<Item>({ id: 'sku' })).toEqualTypeOf<Rows<Item, string>>()
  })

  test('is a field that every row has', () => {
    // @ts-expect-error no id
    defineRows<{ email: string }>()
    // @ts-expect-error optional
    defineRows<{ id?: number }>()
    // @ts-expect-error optional
    defineRows<Task>({ id: 'note' })
    // @ts-expect-error an object
    defineRows<{ key: { n: number } }>({ id: 'key' })
  })
})

test('a version is a number, a date or text, which a draft may lack', () => {
  type Row = { id: number; n: bigint; at: Date | null; rev?: number; done: boolean }
  defineRows<Row>({ version: 'n' })
  defineRows<Row>({ version: 'at' })
  defineRows<Row>({ version: 'rev' })
  // @ts-expect-error a boolean
  defineRows<Row>({ version: 'done' })
})

describe('update', () => {
  test('takes some fields, or a function from the row to them', () => {
    expectTypeOf(tasks.update(1, { status: 'done', note: 'a' })).toEqualTypeOf<Patch>()
    tasks.update(1, (old) => (expectTypeOf(old).toEqualTypeOf<Task>(), { status: 'done' }))
    tasks.update(1, (old) => (old.rank ? { ...old, status: 'todo' } : {}))
    const field = Math.random() ? 'title' : 'note'
    tasks.update(1, (old) => ({ [field]: `${old[field]}!` }))
    tasks.update(1, {} as Partial<Omit<Task, 'id'>>)
  })

  test('checks a function, also where a function has fields of the same names', () => {
    const files = defineRows<{ id: number; name: string; length: number }>()
    // @ts-expect-error a number
    files.update(1, () => ({ name: 1 }))
    // @ts-expect-error a wrong field beside a right one
    files.update(1, ({ length }) => ({ length: length + 1, nmae: 'a' }))
    // @ts-expect-error nothing returned
    files.update(1, () => {})
    // @ts-expect-error not pure
    files.update(1, async () => ({ name: 'a' }))
  })

  test('takes the fields of any case of a union', () => {
    type Block = { id: number; kind: 'text'; text: string } | { id: number; kind: 'rule' }
    const blocks = defineRows<Block>().in(holding<Block[]>()).in(holding<Block>())
    blocks.update(1, { text: 'a' })
    blocks.update(1, (old) => (old.kind === 'text' ? { text: `${old.text}!` } : {}))
    // @ts-expect-error no case has it
    blocks.update(1, { src: 'a' })
  })
})

describe('draft', () => {
  const create = (_draft: Task) => load<{ task: Task; total: number }>()

  test("needs the mutation's data to be the row, or saved to make it one", () => {
    defineMutation({
      mutationFn: create,
      optimistic: (draft) => [
        tasks.draft(draft, {
          saved: (data) => (expectTypeOf(data.total).toBeNumber(), data.task),
        }),
      ],
    })
    defineMutation({
      mutationFn: (_draft: Task) => load<number>(),
      optimistic: (draft) => [tasks.draft(draft, { saved: (id) => ({ ...draft, id }) })],
    })
    // @ts-expect-error the data is a wrapper
    defineMutation({ mutationFn: create, optimistic: (draft) => [tasks.draft(draft)] })
    // @ts-expect-error a number is no row
    tasks.draft(row, { saved: (data: { total: number }) => data.total })
  })

  test("needs a type for saved's data if optimistic has one for its own parameter", () => {
    defineMutation({
      mutationFn: create,
      optimistic: (draft: Task) => [
        tasks.draft(draft, { saved: (data) => (expectTypeOf(data).toBeUnknown(), row) }),
        tasks.draft(draft, { saved: (data: { task: Task }) => data.task }),
      ],
    })
  })

  test('mixes with other edits and patches', () => {
    defineMutation({
      mutationFn: ({ title }: Task) => api.add(title),
      optimistic: (draft) => [
        tasks.draft(draft),
        tasks.remove(1),
        patch(holding<number>(), (total) => total + 1),
      ],
    })
  })
})

describe('whenSaved', () => {
  test("adds NeverSaved to its function's errors, and so to a hook's", () => {
    expectTypeOf(tasks.whenSaved(1, api.remove)).resolves.toEqualTypeOf<
      Result<void, Declared | NeverSavedError>
    >()
    const remove = defineMutation({ mutationFn: (id: number) => tasks.whenSaved(id, api.remove) })
    const error = {} as InferHookError<typeof remove>
    expectTypeOf(error.type).toEqualTypeOf<'NotFound' | 'Forbidden' | 'NeverSaved' | 'Unexpected'>()
    // @ts-expect-error NeverSaved is not handled
    matchError(error, { NotFound: () => 1, Forbidden: () => 1, Unexpected: () => 1 })
  })

  test("takes any library's Result, and another whenSaved", () => {
    expectTypeOf(
      tasks.whenSaved(1, (id) =>
        id ? { ok: true, value: id } : { ok: false, error: new Error() },
      ),
    ).resolves.toEqualTypeOf<Result<number, Error | NeverSavedError>>()
    expectTypeOf(
      tasks.whenSaved(1, (a) => tasks.whenSaved(2, (b) => ok(a + b))),
    ).resolves.toEqualTypeOf<Result<number, NeverSavedError>>()
    // @ts-expect-error no Result
    void tasks.whenSaved(1, async (id) => id)
  })
})

test('one generic function can define the rows of every table', () => {
  function resource<Row extends { id: string; rev: number }>(name: string) {
    const list = defineQuery({ queryKey: [name, 'list'], queryFn: () => load<Row[]>() })
    const page = defineQuery({ queryKey: [name, 'page'], queryFn: () => load<{ items: Row[] }>() })
    const one = defineQueryFamily({ queryKey: [name], queryFn: (_id: Row['id']) => load<Row>() })
    const pages = defineInfiniteQueryFamily({
      queryKey: [name, 'pages'],
      queryFn: (_since: number) => load<{ items: Row[] }>(),
      initialPageParam: 0,
      getNextPageParam: () => 1,
    })
    const rows = defineRows<Row>({ version: 'rev' })
      .in(list)
      .in(page, { at: 'items' })
      .in(one)
      .in(pages, { at: 'items', where: ({ rev }, since) => rev > since })
    const add = defineMutation({
      mutationFn: (_draft: Row) => load<Row>(),
      optimistic: (draft) => [rows.draft(draft)],
    })
    const edit = defineMutation({
      mutationFn: ({ id }: { id: Row['id']; fields: Partial<Row> }) =>
        rows.whenSaved(id, () => load<Row>()),
      optimistic: ({ id, fields }) => [rows.update(id, fields)],
    })
    const remove = (gone: Row) => rows.remove(gone.id)
    rows.update('1', (old) => ({ ...old, rev: old.rev + 1 }))
    defineRows<Row, 'rev'>({ id: 'rev' }).in(list).remove(1)
    return { rows, add, edit, remove }
  }

  type Note = { id: string; rev: number; text: string }
  const notes = resource<Note>('notes')
  expectTypeOf(notes.rows).toEqualTypeOf<Rows<Note>>()
  expectTypeOf(notes.edit.execute).returns.resolves.toEqualTypeOf<
    Result<Note, ExecuteError | NeverSavedError>
  >()
})

test('a generic function can take rows', () => {
  const removeAll = <Row extends { id: number }>(rows: Rows<Row>, gone: Row[]) =>
    gone.map((one) => rows.remove(one.id))
  expectTypeOf(removeAll(tasks, [row])).toEqualTypeOf<Patch[]>()
})
