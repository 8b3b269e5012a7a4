import tanstack from '@tanstack/react-query/package.json'

/** Whether the installed TanStack Query is older than 5.`minor`. */
export const isBefore = (minor) => Number(tanstack.version.split('.')[1]) < minor
