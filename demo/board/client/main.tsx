import { ReactQueryDevtools } from '@tanstack/react-query-devtools'
import { PersistQueryClientProvider } from '@tanstack/react-query-persist-client'
import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { isErrorOf } from 'result-query'
import { App } from './components/App'
import { queryClient } from './data/client'
import { restoreOffline } from './data/offline-switch'
import { CACHE_KEY, persistOptions, sendRestored } from './data/persistence'
import { claimStored } from './data/tab-storage'
import { taskById } from './data/tasks'
import './styles/index.css'

const root = document.getElementById('root')
if (!root) throw new Error('index.html has no #root')

/** React logs whatever a boundary catches, but a task that fails to load is no bug. */
function onCaughtError(error: unknown): void {
  if (!isErrorOf(error, taskById)) console.error(error)
}

restoreOffline()
await claimStored(CACHE_KEY)

createRoot(root, { onCaughtError }).render(
  <StrictMode>
    <PersistQueryClientProvider
      client={queryClient}
      persistOptions={persistOptions}
      onSuccess={sendRestored}
    >
      <App />
      <ReactQueryDevtools />
    </PersistQueryClientProvider>
  </StrictMode>,
)
