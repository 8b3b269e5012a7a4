export const SPEED_PARTS = [
  'calls',
  'cache',
  'overlap',
  'rows',
  'bulk',
  'moves',
  'streams',
  'forms',
  'memory',
] as const

export type SpeedPart = (typeof SPEED_PARTS)[number]
