import { QueryClientProvider } from '@tanstack/react-query'
import { act, cleanup } from '@testing-library/react'
import { Component, StrictMode } from 'react'
import { afterEach } from 'vitest'

Object.assign(globalThis, { IS_REACT_ACT_ENVIRONMENT: true })
afterEach(cleanup)

export const providerOf =
  (client) =>
  ({ children }) => (
    <StrictMode>
      <QueryClientProvider client={client}>{children}</QueryClientProvider>
    </StrictMode>
  )

const nextTimer = () => new Promise((resolve) => setTimeout(resolve))

/** Does something, then waits for TanStack to tell React, which it does in a timer. */
export const step = (action = () => {}) =>
  act(async () => {
    const outcome = action()
    await nextTimer()
    await nextTimer()
    return outcome
  })

export class Boundary extends Component {
  state = { failed: false }
  static getDerivedStateFromError = () => ({ failed: true })
  componentDidCatch(error) {
    this.props.onCatch(error)
  }
  render() {
    return this.state.failed ? null : this.props.children
  }
}
