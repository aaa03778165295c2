import type { ReactNode } from 'react';
import type { Client } from '../../sdk/index.ts';
import { api } from '../api/session.ts';
import { FormDialog } from '../ui/dialog.tsx';
import { Badge, Notice } from '../ui/notice.tsx';
import { Table } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';
import { toast } from '../ui/toast.tsx';

type Paused = Awaited<ReturnType<Client['restore']['status']>>['paused'][number];

const ACTS: Record<Paused['kind'], string> = {
  webhook: 'Send events to',
  rotation: 'Rotate the login of',
  lease: 'End the lease of',
};

export function ResumeDialog({ paused }: { paused: Paused[] }): ReactNode {
  async function resume(): Promise<void> {
    await api.restore.resume({});
    toast('Resumed.');
  }
  return (
    <FormDialog title="Resume after the restore" action="Resume" danger onSubmit={resume}>
      <Notice tone="warn">
        If this copy is a rehearsal, do not resume. It would change the passwords of your real databases, and lock out
        the programs that use them.
      </Notice>
      <p>If it replaces the old server, stop that one first. Whatever is overdue happens as soon as you resume.</p>
      <Table
        label="Paused"
        rows={paused}
        idOf={({ id }) => id}
        columns={{
          Paused: ({ kind, name, project, env }) => (
            <div className="paused-act">
              {ACTS[kind]} <code>{name}</code>
              <p className="muted small">{[project, env].filter(Boolean).join(' / ') || 'All projects'}</p>
            </div>
          ),
          Due: ({ due_at, overdue }) => (
            <>
              {due_at ? <Time at={due_at} /> : <span className="muted">nothing due</span>}{' '}
              {overdue && <Badge tone="warn">overdue</Badge>}
            </>
          ),
        }}
      />
    </FormDialog>
  );
}
