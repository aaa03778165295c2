import { ChevronRight, KeyRound } from 'lucide-react';
import type { ReactNode } from 'react';
import { agentName } from '../account/agent-name.ts';
import type { AuditEntry, AuditListing, Project } from '../api/types.ts';
import { IconButton } from '../ui/button.tsx';
import { Plaintext } from '../ui/copy.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { Badge } from '../ui/notice.tsx';
import { Facts } from '../ui/page.tsx';
import { Table } from '../ui/table.tsx';
import { exactTime } from '../ui/time.tsx';
import { kindOf } from './activity.ts';
import { TONES } from './activity-chart.tsx';

/** The fields of a payload that best say what the entry is about, best first. */
const SUBJECTS = ['alias', 'email', 'name', 'env', 'method'];

function subjectOf({ payload, project_id }: AuditEntry, projects: Project[]): ReactNode {
  const subject = SUBJECTS.map((field) => payload[field]).find((value) => typeof value === 'string');
  const project = payload.alias ? undefined : projects.find(({ id }) => id === project_id)?.name;
  const parts = [...new Set([project, subject, payload.key])].filter((part) => typeof part === 'string');
  return parts.length > 0 && <code className="wraps">{parts.join(' / ')}</code>;
}

type KeyNames = AuditListing['key_names'];

/** The personal API key that acted, if one did. Such an entry bears the name of its holder. */
export function keyNameOf(
  { actor_user_id, actor_key_id }: AuditEntry,
  names: KeyNames | undefined,
): string | undefined {
  return actor_user_id && actor_key_id ? (names?.[actor_key_id] ?? actor_key_id) : undefined;
}

function Actor({ entry, keyNames }: { entry: AuditEntry; keyNames: KeyNames }): ReactNode {
  const key = keyNameOf(entry, keyNames);
  return (
    <div className="actor wraps">
      {entry.actor_name ?? <span className="muted">none</span>}
      <p className="row small">
        {key && (
          <span className="sign">
            <KeyRound />
            API key {key}
          </span>
        )}
        {entry.actor_agent && <span className="muted agent">via {agentName(entry.actor_agent)}</span>}
      </p>
    </div>
  );
}

function showEntry(entry: AuditEntry, keyNames: KeyNames): void {
  openDialog(
    <Dialog title={`Entry ${entry.id}`} drawer>
      <Facts
        facts={{
          Event: <code>{entry.event_type}</code>,
          Time: entry.ts,
          Actor: entry.actor_name,
          'API key': keyNameOf(entry, keyNames),
          "Credential's id": entry.actor_key_id,
          'Agent, in its own words': entry.actor_agent,
          Request: entry.request_id,
          Hash: <code>{entry.hash}</code>,
        }}
      />
      <Plaintext text={JSON.stringify(entry.payload, null, 2)} />
    </Dialog>,
  );
}

export function Entries({ pages, projects }: { pages: AuditListing[]; projects: Project[] }): ReactNode {
  const keyNames = Object.fromEntries(pages.flatMap((page) => Object.entries(page.key_names)));
  return (
    <Table
      label="Audit entries"
      rows={pages.flatMap((page) => page.entries)}
      idOf={({ id }) => id}
      columns={{
        Event: ({ event_type }) => <Badge tone={TONES[kindOf(event_type)]}>{event_type}</Badge>,
        Actor: (entry) => <Actor entry={entry} keyNames={keyNames} />,
        About: (entry) => subjectOf(entry, projects),
        Time: ({ ts }) => (
          <time className="muted" dateTime={ts}>
            {exactTime.format(new Date(ts))}
          </time>
        ),
      }}
      actions={(entry) => (
        <IconButton label={`Show entry ${entry.id}`} icon={ChevronRight} onClick={() => showEntry(entry, keyNames)} />
      )}
    />
  );
}
