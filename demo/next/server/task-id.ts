import { notFound } from 'next/navigation'
import { digitsSchema } from '../../services/model'

export type IdProps = { params: Promise<{ id: string }> }

/** The id in a task's address. Anything but a number is a 404. */
export async function taskId({ params }: IdProps): Promise<number> {
  return digitsSchema.safeParse((await params).id).data ?? notFound()
}
