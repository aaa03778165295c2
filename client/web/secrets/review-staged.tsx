import { useQuery } from '@tanstack/react-query';
import { Undo2 } from 'lucide-react';
import { type ReactNode, use, useEffect, useState } from 'react';
import { refreshAll, refreshOnly } from '../api/cache.ts';
import { writesDirectly } from '../api/rights.ts';
import { secretListQuery } from '../api/secret-list.ts';
import type { Project } from '../api/types.ts';
import { buttonFor } from '../history/button-for.ts';
import { type ValueChange, ValueChanges } from '../history/value-changes.tsx';
import { count } from '../ui/amounts.ts';
import { Button, IconButton } from '../ui/button.tsx';
import { Dialog, DialogForm } from '../ui/dialog.tsx';
import { CloseDialog } from '../ui/dialog-stack.tsx';
import { EnvironmentName, isProduction } from '../ui/environment.tsx';
import { AfterSubmit, type Entries } from '../ui/form.tsx';
import { Badge, Notice, Warnings } from '../ui/notice.tsx';
import { toast } from '../ui/toast.tsx';
import { invisibleParts } from './exact-text.ts';
import { cellId, cellName } from './places.ts';
import { useReader } from './read-value.ts';
import { ReasonField } from './reason-field.tsx';
import { saveStaged } from './save-staged.ts';
import { kindOf, overtakenIn, type StagedChange, type Staging, useStaged } from './staging.ts';

export function ReviewStaged({ project, staging }: { project: Project; staging: Staging }): ReactNode {
  const close = use(CloseDialog);
  const changes = [...useStaged(staging).values()];
  const { data: list } = useQuery({ ...secretListQuery(project), refetchOnMount: false });
  const [isSaving, setIsSaving] = useState(false);
  const readerOf = useReader(project);
  const isEmpty = changes.length === 0;
  useEffect(() => {
    if (isEmpty) close();
  }, [isEmpty, close]);

  const groups = project.environments
    .map((environment) => ({
      environment,
      own: changes.filter(({ env }) => env === environment.name),
      isProposed: !writesDirectly(project, environment.name),
    }))
    .filter(({ own }) => own.length > 0);
  // While saving, the list moves on by these very changes.
  const overtaken = list && !isSaving ? overtakenIn(list.secrets, changes) : [];
  const proposed = groups.flatMap(({ own, isProposed }) => (isProposed ? own : [])).length;
  const verb = proposed === 0 ? 'Save' : proposed === changes.length ? 'Propose' : 'Save and propose';
  const button = buttonFor(
    `${verb} ${count(changes.length, 'change')}`,
    changes.length,
    groups.map(({ environment, own, isProposed }) => ({
      environment,
      deleted: isProposed ? 0 : own.filter(({ value }) => value === null).length,
    })),
  );

  async function save({ text }: Entries): Promise<void> {
    setIsSaving(true);
    toast(await saveStaged(project, staging, text('reason')).finally(() => setIsSaving(false)));
  }

  // Saving refreshes the secrets itself, but a proposal shows in the inbox too.
  const afterSaving = proposed > 0 ? refreshAll : () => refreshOnly([]);

  function keepMine(change: (typeof overtaken)[number]): void {
    staging.unstage([change]);
    staging.stage([change], change.value);
  }

  const lineOf = (change: StagedChange): ValueChange => ({
    kind: kindOf(change),
    key: change.key,
    before: change.base && readerOf(change.env, change.key),
    after: change.value === null ? undefined : () => Promise.resolve(change.value as string),
    action: <IconButton label={`Unstage ${cellName(change)}`} icon={Undo2} onClick={() => staging.unstage([change])} />,
  });

  return (
    <Dialog title="Review your changes" production={groups.some(({ environment }) => isProduction(environment))}>
      <AfterSubmit value={afterSaving}>
        <DialogForm {...button} onSubmit={save} beside={<Button onClick={close}>Keep editing</Button>}>
          {overtaken.map((change) => (
            <Notice key={cellId(change)} tone="warn">
              <div className="row spread">
                Someone changed {cellName(change)} after you began.
                <span className="row">
                  <Button onClick={() => staging.unstage([change])}>Keep theirs</Button>
                  <Button onClick={() => keepMine(change)}>Keep mine</Button>
                </span>
              </div>
            </Notice>
          ))}
          <Warnings warnings={warningsOf(changes)} />
          {groups.map(({ environment, own, isProposed }) => (
            <section key={environment.id} className="stack tight">
              <div className="row spread">
                <h3>
                  <EnvironmentName environment={environment} />
                </h3>
                {isProposed ? <Badge tone="warn">a lead decides</Badge> : <Badge>one revision</Badge>}
              </div>
              <ValueChanges changes={own.map(lineOf)} />
            </section>
          ))}
          {proposed > 0 && <ReasonField />}
        </DialogForm>
      </AfterSubmit>
    </Dialog>
  );
}

/** What a person would not notice, since the values are hidden. */
function warningsOf(changes: StagedChange[]): string[] {
  const doubts = changes.flatMap((change) => {
    if (change.value === null) return [];
    const parts = invisibleParts(change.value).map((part) => `Will keep ${part}`);
    return (change.value === '' ? ['Will be empty'] : parts).map((doubt) => ({ doubt, change }));
  });
  return Array.from(
    Map.groupBy(doubts, ({ doubt }) => doubt),
    ([doubt, some]) => `${doubt}: ${some.map(({ change }) => cellName(change)).join(', ')}.`,
  );
}
