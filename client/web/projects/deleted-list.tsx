import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Button } from '../ui/button.tsx';
import { FormDialog } from '../ui/dialog.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { Field, VERBATIM } from '../ui/fields.tsx';
import { Section } from '../ui/page.tsx';
import { Failed } from '../ui/states.tsx';
import { Table } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';

/** Asks for the name, since the old one may have been taken meanwhile. */
export function askToRestore(name: string, restore: (name: string) => Promise<unknown>, production = false): void {
  openDialog(
    <FormDialog
      title={`Restore ${name}`}
      action="Restore"
      production={production}
      onSubmit={({ text }) => restore(text('name'))}
    >
      <Field
        label="Restore as"
        name="name"
        defaultValue={name}
        hint="Change it if the name is in use again."
        required
        {...VERBATIM}
      />
    </FormDialog>,
  );
}

interface DeletedListProps<Row> {
  title: string;
  query: UseQueryResult<Row[]>;
  restore: (row: Row, name: string) => Promise<unknown>;
  purge?: (row: Row) => void;
  isProduction?: (row: Row) => boolean;
}

/** Projects or environments that can still be restored. It takes no room while there are none. */
export function DeletedList<Row extends { id: string; name: string; deleted_at: string | null }>({
  title,
  query,
  restore,
  purge,
  isProduction,
}: DeletedListProps<Row>): ReactNode {
  if (query.error) return <Failed error={query.error} retry={query.refetch} />;
  if (!query.data?.length) return null;
  return (
    <Section title={title}>
      <Table
        label={title}
        rows={query.data}
        idOf={({ id }) => id}
        columns={{ Name: ({ name }) => <strong>{name}</strong>, Deleted: ({ deleted_at }) => <Time at={deleted_at} /> }}
        actions={(row) => (
          <>
            <Button onClick={() => askToRestore(row.name, (name) => restore(row, name), isProduction?.(row))}>
              Restore
            </Button>
            {purge && (
              <Button kind="danger" onClick={() => purge(row)}>
                Destroy
              </Button>
            )}
          </>
        )}
      />
    </Section>
  );
}
