import type { Plan } from '../../services/plans'

export type StepValues = { title?: string; minutes?: string; remove?: string }

/** The plan form's fields as text. A row that was removed leaves a gap. */
export type PlanValues = {
  hours?: string
  urgent?: string
  due?: string
  reviewers?: string | string[]
  steps?: (StepValues | undefined)[]
}

const SPARE_ROWS: StepValues[] = [{}, {}, {}]

export function valuesOf({ hours, urgent, due, reviewers, steps }: Plan): PlanValues {
  return {
    hours: String(hours),
    urgent: urgent ? 'on' : undefined,
    due: due?.toISOString().slice(0, 10),
    reviewers,
    steps: [
      ...steps.map(({ title, minutes }) => ({ title, minutes: minutes?.toString() })),
      ...SPARE_ROWS,
    ],
  }
}
