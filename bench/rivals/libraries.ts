/** In the order of the tables. `file` is in apps/. */
export const LIBRARIES = [
  { name: 'result-query', file: 'kit.tsx', packages: ['@tanstack/react-query'] },
  { name: 'TanStack Query', file: 'tanstackQuery.tsx', packages: ['@tanstack/react-query'] },
  {
    name: 'TanStack DB',
    file: 'tanstackDb.ts',
    packages: ['@tanstack/react-db', '@tanstack/query-db-collection'],
  },
  { name: 'Apollo', file: 'apollo.tsx', packages: ['@apollo/client', 'graphql', 'rxjs'] },
  { name: 'RTK Query', file: 'rtkQuery.tsx', packages: ['@reduxjs/toolkit', 'react-redux'] },
  { name: 'SWR', file: 'swr.tsx', packages: ['swr'] },
]

export type Library = (typeof LIBRARIES)[number]
