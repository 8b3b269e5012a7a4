import type { ReactElement } from 'react'
import type { EditInfo, Place, Snapshot } from './inspect/Snapshot.js'
import { List } from './List.js'
import { EditLine, Empty, Variables, Verdict } from './parts.js'

const MAX_NAMES = 3

/** A view that is one query needs only one name. */
function nameOf({ view, queries }: Place): string {
  const names = queries.slice(0, MAX_NAMES).join(', ')
  const rest = queries.length - MAX_NAMES
  if (!names || view.startsWith(`${names} at `)) return view
  return rest > 0 ? `${names} and ${rest} more` : names
}

function Edits({ label, edits }: { label: string; edits: readonly EditInfo[] }): ReactElement {
  return (
    <List label={label} items={edits} keyOf={({ key }) => key}>
      {(edit) => (
        <div className="rqd-pair">
          <div>
            <EditLine edit={edit} />
            <Variables mutation={edit.mutation} />
          </div>
          <div>
            {edit.places.map((place) => (
              <Verdict key={place.view + place.reason} reason={place.reason}>
                <code className="rqd-view">{nameOf(place)}</code>
              </Verdict>
            ))}
            {!edit.places[0] && <Empty>Its table has no view.</Empty>}
          </div>
        </div>
      )}
    </List>
  )
}

export function EditsTab({ edits, ended }: Snapshot): ReactElement {
  return (
    <>
      {edits[0] ? <Edits label="Open edits" edits={edits} /> : <Empty>No edit is open now.</Empty>}
      {ended[0] && (
        <>
          <h3>Ended, as they showed while pending</h3>
          <Edits label="Ended edits" edits={ended} />
        </>
      )}
    </>
  )
}
