import { useEffect, type RefObject } from 'react'

/**
 * A card that moves, goes back or is deleted takes the keyboard's focus with it. This hands focus
 * to the control with the same id, else to the same card, else to the column that the card left.
 */
export function useKeepFocus(container: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    const root = container.current
    if (!root) return
    let last: { element: Element; fallbacks: string[] } | undefined

    function remember({ target }: FocusEvent): void {
      last = undefined
      if (!(target instanceof Element) || !root?.contains(target)) return
      const places = [target, target.closest('article'), target.closest('section')]
      last = { element: target, fallbacks: places.map((place) => place?.id ?? '') }
    }

    const observer = new MutationObserver(() => {
      if (!last || last.element.isConnected || document.activeElement !== document.body) return
      last.fallbacks
        .map((id) => document.getElementById(id))
        .find((element) => element !== null)
        ?.focus()
    })

    observer.observe(root, { childList: true, subtree: true })
    document.addEventListener('focusin', remember)
    return () => {
      observer.disconnect()
      document.removeEventListener('focusin', remember)
    }
  }, [container])
}
