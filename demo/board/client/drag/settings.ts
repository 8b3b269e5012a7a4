import {
  Accessibility,
  defaultPreset,
  KeyboardSensor,
  PointerSensor,
  type DragEndEvent,
  type DragStartEvent,
} from '@dnd-kit/dom'
import { SortableKeyboardPlugin } from '@dnd-kit/dom/sortable'

/** Leaves out the plugin that reorders the DOM behind React's back. */
export const sortablePlugins = [SortableKeyboardPlugin]

/** A pointer may take a card anywhere but on a control. The keyboard uses its handle. */
export const cardSensors = [
  PointerSensor.configure({
    activatorElements: ({ element }) => [element],
    preventActivation: ({ target }) =>
      target instanceof Element && target.closest('button:not(.grip), form') !== null,
  }),
  KeyboardSensor,
]

// By default a screen reader is told ids. `useDrag` tells it of each new place.
const announcements = {
  dragstart: ({ operation }: DragStartEvent) => `Picked up ${operation.source?.data.title}.`,
  dragend: ({ canceled }: DragEndEvent) => (canceled ? 'Put back.' : 'Dropped.'),
}

export const plugins = defaultPreset.plugins.map((plugin) =>
  plugin === Accessibility ? Accessibility.configure({ announcements }) : plugin,
)
