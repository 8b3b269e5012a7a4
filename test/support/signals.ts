import { notFound, redirect } from 'next/navigation'

function thrownBy(fn) {
  try {
    fn()
  } catch (thrown) {
    return thrown
  }
}

export const redirectSignal = () => thrownBy(() => redirect('/elsewhere'))
export const notFoundSignal = () => thrownBy(notFound)
