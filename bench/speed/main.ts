import { printTable } from '../table.ts'
import { measureCalls } from './calls.ts'
import { measureForms } from './forms.ts'
import { measureMemory, measureScaling } from './layers.ts'

printTable('Time of a call, against plain TanStack Query', await measureCalls())
printTable('Pending mutations on a list of 1,000 rows', await measureScaling())
printTable('Heap after so many mutations', { heap: await measureMemory() })
printTable('An action for a form, validation included', await measureForms())
