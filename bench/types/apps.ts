/** One way to write an app: its imports and helpers, and the definition of its `n`th query. */
interface Style {
  header: string
  /** An expression for a function from an id to the query. */
  define: (n: number) => string
  /** What a component passes to `useQuery`. */
  options: string
}

const config = (n: number, call: string): string =>
  `{ queryKey: ['rows', ${n}, id], queryFn: ({ signal }) => ${call}, staleTime: 1000 }`

const styles = {
  plain: {
    header: `
      import { queryOptions } from '@tanstack/react-query'
      type Answer<T, _E> = T`,
    define: (n) => `(id: string) => queryOptions(${config(n, `load${n}(id, signal)`)})`,
    options: '',
  },
  wellcrafted: {
    header: `
      import { QueryClient } from '@tanstack/react-query'
      import { createQueryFactories } from 'wellcrafted/query'
      import type { Result as Answer } from 'wellcrafted/result'
      const { defineQuery } = createQueryFactories(new QueryClient())`,
    define: (n) => `(id: string) => defineQuery(${config(n, `load${n}(id, signal)`)})`,
    options: '.options',
  },
  // Nothing infers a thrown type, so the recipe names it in type arguments.
  recipe: {
    header: `
      import { queryOptions } from '@tanstack/react-query'
      type Answer<T, E> = { ok: true; value: T } | { ok: false; error: E }
      declare class ResultError<E> extends Error { error: E }
      declare function unwrap<T, E>(answer: Promise<Answer<T, E>>): Promise<T>`,
    define: (n) =>
      `(id: string) => queryOptions<Row${n}, ResultError<Errors${n}>>(${config(n, `unwrap(load${n}(id, signal))`)})`,
    options: '',
  },
  kit: {
    header: `
      import { QueryClient } from '@tanstack/react-query'
      import { createQueryFactories, type Result as Answer } from 'result-query'
      const { defineQuery } = createQueryFactories(new QueryClient())`,
    define: (n) => `(id: string) => defineQuery(${config(n, `load${n}(id, signal)`)})`,
    options: '.options',
  },
  family: {
    header: `
      import { QueryClient } from '@tanstack/react-query'
      import { createQueryFactories, type Result as Answer } from 'result-query'
      const { defineQueryFamily } = createQueryFactories(new QueryClient())`,
    define: (n) =>
      `defineQueryFamily({ queryKey: ['rows', ${n}], queryFn: (id: string, { signal }) => load${n}(id, signal), staleTime: 1000 })`,
    options: '.options',
  },
} satisfies Record<string, Style>

export type Contender = keyof typeof styles

/**
 * An app of `count` queries, each read by a hook. Every query has a row type and an error of its
 * own beside two shared errors, so the compiler can reuse little from one query to the next.
 */
export function appSource(contender: Contender, count: number): string {
  const { header, define, options } = styles[contender]
  const queries = Array.from(
    { length: count },
    (_, n) => `
      type Row${n} = { id: string; field${n}: number }
      type Errors${n} = Shared | { type: 'Missing${n}'; message: string; id: string }
      declare function load${n}(id: string, signal: AbortSignal): Promise<Answer<Row${n}, Errors${n}>>
      export const query${n} = ${define(n)}
      export function useRow${n}(id: string): string | number | undefined {
        const { data, error } = useQuery(query${n}(id)${options})
        return error ? error.message : data?.field${n}
      }`,
  )
  return `
    import { useQuery } from '@tanstack/react-query'
    ${header}
    type Shared = { type: 'Forbidden'; message: string } | { type: 'Offline'; message: string }
    ${queries.join('')}`
}
