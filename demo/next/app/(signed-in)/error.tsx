'use client'

import { ResultError } from 'result-query'
import { Notice } from '../../components/Notice'

/** A suspense hook throws its `ResultError` to this boundary. */
export default function ErrorPage({ error }: { error: Error }) {
  if (ResultError.is(error) && error.type !== 'Unexpected') {
    return <Notice title={`Refused: ${error.type}`}>{error.message}</Notice>
  }
  return <Notice title="Something went wrong">Reload the page to try again.</Notice>
}
