import { Notice } from '../../components/Notice'

export default function NotFoundPage() {
  return <Notice title="404: nothing here">What you asked for does not exist.</Notice>
}
