/** Marks a body as an error from `toResponse`, which a proxy's or a framework's JSON is not. */
export const ERROR_HEADER = 'Result-Error'
