// What both demos check before they listen. Each failure is one line, with no stack.
import { errorMessage, tryAsync } from 'result-query/result'
import { databasePath, openServices, type Services } from './services'

export function quit(reason: string): never {
  console.error(reason)
  process.exit(1)
}

export function portFrom(variable: string, fallback: number): number {
  const port = process.env[variable] || String(fallback)
  if (!/^\d+$/.test(port) || Number(port) > 65_535) {
    quit(`${variable} must be a number from 0 to 65535, not "${port}".`)
  }
  return Number(port)
}

export async function openServicesOrQuit(): Promise<Services> {
  const services = await tryAsync({ try: () => openServices() })
  if (!services.ok) quit(`Cannot open ${databasePath()}: ${errorMessage(services.error)}`)
  return services.data
}
