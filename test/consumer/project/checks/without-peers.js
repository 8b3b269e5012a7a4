import assert from 'node:assert/strict'
import { getTask, respond } from '../out/actions.js'

await assert.rejects(import('react'), { code: 'ERR_MODULE_NOT_FOUND' })
await assert.rejects(import('@tanstack/react-query'), { code: 'ERR_MODULE_NOT_FOUND' })
await assert.rejects(import('eslint'), { code: 'ERR_MODULE_NOT_FOUND' })

assert.deepEqual((await getTask({ id: '1' })).data, { id: '1', title: 'Write' })
assert.equal((await getTask({ id: 1 })).error.type, 'Validation')
assert.equal((await respond('2')).status, 404)
