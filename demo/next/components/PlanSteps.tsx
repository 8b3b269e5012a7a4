import { useState } from 'react'
import type { StepValues } from '../data/plan-values'
import { Choice } from './Choice'
import { Field } from './Field'
import { Problem } from './Problem'

type Props = {
  steps: (StepValues | undefined)[]
  problems: Partial<Record<string, string[]>>
}

/** A row keeps its index when another is removed, so its values and messages stay with it. */
export function PlanSteps({ steps, problems }: Props) {
  const [removed, setRemoved] = useState<number[]>([])
  return (
    <fieldset className="stack">
      <legend>Steps</legend>
      {steps.map(
        (step, index) =>
          step &&
          !removed.includes(index) && (
            <fieldset key={index} className="step" aria-label={`Step ${index + 1}`}>
              <Field
                label="What"
                name={`steps.${index}.title`}
                defaultValue={step.title}
                problem={problems[`steps.${index}.title`]?.[0]}
              />
              <Field
                label="Minutes"
                name={`steps.${index}.minutes`}
                inputMode="numeric"
                defaultValue={step.minutes}
                problem={problems[`steps.${index}.minutes`]?.[0]}
              />
              {/* With JavaScript the row goes at once. Without, it goes when the form is saved. */}
              <Choice
                type="checkbox"
                name={`steps.${index}.remove`}
                defaultChecked={!!step.remove}
                onChange={({ target }) => target.checked && setRemoved([...removed, index])}
              >
                Remove
              </Choice>
            </fieldset>
          ),
      )}
      <Problem>{problems.steps?.[0]}</Problem>
    </fieldset>
  )
}
