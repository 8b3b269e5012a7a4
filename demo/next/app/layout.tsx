import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { Providers } from '../components/Providers'
import './theme.css'
import './layout.css'

export const metadata: Metadata = { title: { default: 'Team tasks', template: '%s · Team tasks' } }

export default function RootLayout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <body>
        <Providers>{children}</Providers>
      </body>
    </html>
  )
}
