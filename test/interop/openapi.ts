type Json<T> = { headers: Record<string, unknown>; content: { 'application/json': T } }
type Empty = { headers: Record<string, unknown>; content?: never }

export type Seat = { id: number; coach: string }
export type Problem = { code: 'SoldOut' | 'NoTrain'; message: string }

/** An API's paths, in the form that openapi-typescript writes. */
export interface Paths {
  '/seat': {
    get: { responses: { 200: Json<Seat>; 404: Empty; 409: Json<Problem> } }
    delete: { responses: { 204: Empty; 409: Json<Problem> } }
    put: { responses: { 200: Json<Seat> } }
  }
}
