import { QueryClientProvider } from '@tanstack/react-query'
import { ReactQueryDevtools } from '@tanstack/react-query-devtools'
import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { isErrorOf } from 'result-query'
import { ResultQueryDevtools } from 'result-query/devtools'
import { App } from './components/App'
import { taskById } from './data/board'
import { queryClient } from './data/client'
import { restoreOffline } from './data/offline-switch'
import { outbox } from './data/outbox'
import { persistBoard } from './data/persistence'
import { upgradeTab } from './data/upgrade-tab'
import { storeFiles } from './store-files'
import './styles/index.css'

const root = document.getElementById('root')
if (!root) throw new Error('index.html has no #root')

/** React logs whatever a boundary catches, but a task that fails to load is no bug. */
function onCaughtError(error: unknown): void {
  if (!isErrorOf(error, taskById)) console.error(error)
}

restoreOffline()
// The first render has the stored board with the unsent changes on it, and only then refetches.
await Promise.all([persistBoard(), outbox.ready])
await upgradeTab()

createRoot(root, { onCaughtError }).render(
  <StrictMode>
    <QueryClientProvider client={queryClient}>
      <App />
      <ReactQueryDevtools />
      <ResultQueryDevtools />
    </QueryClientProvider>
  </StrictMode>,
)

storeFiles().catch((error: unknown) => console.warn('The board will not open offline:', error))
