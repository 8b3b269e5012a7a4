export const SPEED_PARTS = [
  'calls',
  'cache',
  'overlap',
  'rows',
  'streams',
  'forms',
  'memory',
] as const

export type SpeedPart = (typeof SPEED_PARTS)[number]
