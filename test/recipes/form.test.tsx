// @vitest-environment happy-dom
import { fireEvent, screen } from '@testing-library/react'
import { ok } from 'result-query'
import { createActionFactory } from 'result-query/server'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { step } from '../support/react'
import { openApp } from './app'

const add = createActionFactory({ onUnexpected() {} })({
  input: z
    .object({ title: z.string().min(3, 'Too short'), notes: z.string().max(5, 'Too long') })
    .refine(({ title, notes }) => title !== notes, 'The notes repeat the title'),
  handler(input) {
    if (input.title === 'Crash') throw new Error('The disk is full')
    return ok(input)
  },
})

async function openForm() {
  const { api, load, show } = await openApp()
  api.add.mockImplementation(add)
  const { NewTaskForm } = await load('NewTaskForm.tsx')
  const { container } = show(<NewTaskForm />)
  const inputs = screen.getAllByRole('textbox')

  return async (...values) => {
    values.forEach((value, index) => fireEvent.change(inputs[index], { target: { value } }))
    await step(() => fireEvent.submit(container.querySelector('form')))
    return {
      values: inputs.map(({ value }) => value),
      fields: inputs.map(({ parentNode }) => parentNode.textContent.replace(/^\w+\s+/, '')),
      form: screen.getByRole('alert').textContent,
    }
  }
}

test('each field shows the server’s message and keeps its text, until the form is saved', async () => {
  const submit = await openForm()
  expect(await submit('a', 'far too long')).toEqual({
    values: ['a', 'far too long'],
    fields: ['Too short', 'Too long'],
    form: '',
  })
  expect((await submit('Rest', 'far too long')).fields).toEqual(['', 'Too long'])
  expect(await submit('Rest', 'soon')).toEqual({ values: ['', ''], fields: ['', ''], form: '' })
})

test.each([
  ['an issue of the whole input', ['Rest', 'Rest'], 'The notes repeat the title'],
  ['a crash', ['Crash', ''], 'Not saved'],
])('%s shows for the form, which can be sent again', async (_, values, form) => {
  const submit = await openForm()
  expect(await submit(...values)).toEqual({ values, fields: ['', ''], form })
  expect(await submit('Rest', 'soon')).toEqual({ values: ['', ''], fields: ['', ''], form: '' })
})
