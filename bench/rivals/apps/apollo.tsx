// The guides "Optimistic mutation results" and "Mutations": an `optimisticResponse`, and an `update`
// for lists. A mutation selects only what it changes, so that it overwrites no other field.
import { ApolloClient, ApolloLink, gql, InMemoryCache } from '@apollo/client'
import type { ApolloCache, Reference, TypedDocumentNode } from '@apollo/client'
import { ApolloProvider, useMutation, useQuery } from '@apollo/client/react'
import { useEffect } from 'react'
import { from } from 'rxjs'
import type { Api, App, Recipes, Task } from '../app.ts'
import { waitForDrafts } from './waitForDrafts.ts'

type Mutation = TypedDocumentNode<{ task: Partial<Task> & { __typename: 'Task' } }>

const TASK: TypedDocumentNode<Task> = gql`
  fragment Whole on Task {
    id
    title
    note
    owner
    votes
    version
  }
`
const LIST: TypedDocumentNode<{ tasks: Task[] }> = gql`
  query List {
    tasks {
      ...Whole
    }
  }
  ${TASK}
`
const ADD: Mutation = gql`
  mutation Add($task: TaskInput!) {
    task: add(task: $task) {
      ...Whole
    }
  }
  ${TASK}
`
const SET_NOTE: Mutation = gql`
  mutation SetNote($id: ID!, $fields: Fields!) {
    task: update(id: $id, fields: $fields) {
      id
      note
    }
  }
`
const SET_OWNER: Mutation = gql`
  mutation SetOwner($id: ID!, $fields: Fields!) {
    task: update(id: $id, fields: $fields) {
      id
      owner
    }
  }
`
const VOTE: Mutation = gql`
  mutation Vote($id: ID!) {
    task: vote(id: $id) {
      id
      votes
      version
    }
  }
`
const REMOVE: Mutation = gql`
  mutation Remove($id: ID!) {
    task: remove(id: $id) {
      id
    }
  }
`

const typed = <T extends object>(task: T) => ({ ...task, __typename: 'Task' as const })

/** Takes the place of `HttpLink` and a GraphQL server. */
function linkTo(api: Api): ApolloLink {
  async function answer({ operationName, variables }: ApolloLink.Operation) {
    const { id, task, fields } = variables
    if (operationName === 'List') return { tasks: (await api.list()).map(typed) }
    if (operationName === 'Add') return { task: typed(await api.add(task)) }
    if (operationName === 'Vote') return { task: typed(await api.vote(id)) }
    if (operationName === 'Remove') return api.remove(id).then(() => ({ task: typed({ id }) }))
    return { task: typed(await api.update(id, fields)) }
  }
  return new ApolloLink((operation) => from(answer(operation).then((data) => ({ data }))))
}

function addToList(cache: ApolloCache, task: Partial<Task>): void {
  cache.modify<{ tasks: Reference[] }>({
    fields: {
      tasks: (tasks, { readField, toReference }) =>
        tasks.some((one) => readField('id', one) === task.id)
          ? tasks
          : [...tasks, toReference(typed(task))!],
    },
  })
}

/** `mutate` rejects when the server refuses. */
const quietly = (reply: Promise<unknown>) => reply.catch(() => {})

const appWith =
  ({ refetches }: { refetches: boolean }): App =>
  (server, pollEvery) => {
    const api = waitForDrafts(server)
    const cache = new InMemoryCache({
      typePolicies: { Query: { fields: { tasks: { merge: false } } } },
    })
    const client = new ApolloClient({
      cache,
      link: linkTo(api),
      // Else a refetch joins one that began before the mutation was saved.
      queryDeduplication: !refetches,
      defaultOptions: { mutate: { refetchQueries: refetches ? [LIST] : [] } },
    })

    function onPush(task: Task): void {
      const where = { id: cache.identify(typed(task)), fragment: TASK }
      if ((cache.readFragment(where)?.version ?? -1) >= task.version) return
      cache.batch({
        update() {
          cache.writeFragment({ ...where, data: typed(task) })
          addToList(cache, task)
        },
      })
    }

    return {
      wrap: (children) => <ApolloProvider client={client}>{children}</ApolloProvider>,
      useScreen() {
        const { data, refetch } = useQuery(LIST, {
          pollInterval: pollEvery,
          // Under the default policy, no optimistic change shows while a refetch is in flight.
          fetchPolicy: 'cache-and-network',
        })
        const [add] = useMutation(ADD, {
          update: (cache, { data }) => addToList(cache, data!.task),
        })
        const [setNote] = useMutation(SET_NOTE)
        const [setOwner] = useMutation(SET_OWNER)
        const [vote] = useMutation(VOTE)
        const [remove] = useMutation(REMOVE, {
          // A list leaves out what is evicted.
          update: (cache, { data }) => void cache.evict({ id: cache.identify(data!.task) }),
        })
        useEffect(() => api.subscribe(onPush), [])
        return {
          tasks: data?.tasks,
          add: (task) =>
            quietly(add({ variables: { task }, optimisticResponse: { task: typed(task) } })),
          update: (id, fields) =>
            quietly(
              ('note' in fields ? setNote : setOwner)({
                variables: { id, fields },
                optimisticResponse: { task: typed({ id, ...fields }) },
              }),
            ),
          vote(id) {
            const { votes, version } = data!.tasks.find((task) => task.id === id)!
            return quietly(
              vote({
                variables: { id },
                optimisticResponse: { task: typed({ id, votes: votes + 1, version }) },
              }),
            )
          },
          remove: (id) =>
            quietly(remove({ variables: { id }, optimisticResponse: { task: typed({ id }) } })),
          refetch: () => refetch(),
        }
      },
      close: () => client.stop(),
    }
  }

export const recipes: Recipes = {
  update: appWith({ refetches: false }),
  'update, refetchQueries': appWith({ refetches: true }),
}
