export const SPEED_PARTS = [
  'calls',
  'cache',
  'overlap',
  'rows',
  'outbox',
  'bulk',
  'moves',
  'streams',
  'forms',
  'memory',
] as const

export type SpeedPart = (typeof SPEED_PARTS)[number]
