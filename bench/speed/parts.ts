export const SPEED_PARTS = [
  'calls',
  'cache',
  'overlap',
  'rows',
  'outbox',
  'bulk',
  'moves',
  'devtools',
  'streams',
  'forms',
  'memory',
] as const

export type SpeedPart = (typeof SPEED_PARTS)[number]
