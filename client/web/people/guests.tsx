import type { ReactNode } from 'react';
import { usePages } from '../api/cache.ts';
import { api } from '../api/session.ts';
import { Button } from '../ui/button.tsx';
import { confirmThen } from '../ui/dialog.tsx';
import { Section } from '../ui/page.tsx';
import { Paged } from '../ui/states.tsx';
import { Table } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';

function remove(id: string): void {
  confirmThen('Remove this guest?', 'Their API keys and waiting shares go too.', 'Remove', () =>
    api.guests.remove({ id }),
  );
}

export function Guests(): ReactNode {
  const query = usePages(['guests'], (cursor) => api.guests.list({ cursor }));
  return (
    <Section title="Guests" summary="They signed up by themselves, and can only share.">
      <Paged query={query}>
        {(pages) => (
          <Table
            label="Guests"
            rows={pages.flatMap((page) => page.guests)}
            idOf={({ id }) => id}
            columns={{
              Name: ({ name }) => <strong>{name}</strong>,
              Id: ({ id }) => <code>{id}</code>,
              Joined: ({ created_at }) => <Time at={created_at} />,
            }}
            actions={({ id }) => <Button onClick={() => remove(id)}>Remove</Button>}
            empty={<p className="muted">There are none.</p>}
          />
        )}
      </Paged>
    </Section>
  );
}
