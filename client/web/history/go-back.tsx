import { api } from '../api/session.ts';
import type { Environment, Project } from '../api/types.ts';
import { FormDialog } from '../ui/dialog.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { isProduction } from '../ui/environment.tsx';
import { toast, toastError } from '../ui/toast.tsx';
import { buttonFor } from './button-for.ts';
import { changeCount } from './changes.tsx';
import { type LinkChoice, withLinkChoice } from './link-choice.tsx';
import { SummaryOfChanges } from './summary-of-changes.tsx';
import type { Reader } from './value-changes.tsx';

export interface HistoryPlace {
  project: Project;
  environment: Environment;
}

export const valueAt =
  ({ project, environment }: HistoryPlace, key: string, revision: number): Reader =>
  async () =>
    (await api.secrets.read({ project: project.id, env: environment.name, key, revision })).value;

/** `to` is the revision whose values the keys get. */
const WAYS = {
  rollback: (env: string, revision: number) => ({
    to: revision,
    title: `Roll ${env} back to revision ${revision}?`,
    scope: 'Every later change is taken back.',
    action: 'Roll back',
    needless: `${env} already matches revision ${revision}.`,
    done: 'Rolled back',
  }),
  undo: (env: string, revision: number) => ({
    to: revision - 1,
    title: `Undo revision ${revision} of ${env}?`,
    scope: 'Later changes stay.',
    action: 'Undo',
    needless: `Nothing of revision ${revision} is left to undo.`,
    done: 'Undone',
  }),
};

/** Shows what a rollback or an undo would change, and does it if the person agrees. */
export function reviewGoingBack(place: HistoryPlace, way: keyof typeof WAYS, revision: number): void {
  const { project, environment } = place;
  const { to, title, scope, action, needless, done } = WAYS[way](environment.name, revision);
  const production = isProduction(environment);

  async function review(links?: LinkChoice): Promise<void> {
    const request = { project: project.id, env: environment.name, revision, links };
    const changes = await api.revisions[way]({ ...request, dry_run: true });
    if (changeCount(changes) === 0) return toast(needless);
    async function apply(): Promise<void> {
      const made = await api.revisions[way]({ ...request, base_revision: changes.revision });
      toast(`${done}, as revision ${made.revision}.`);
    }
    const button = buttonFor(action, changeCount(changes), [{ environment, deleted: changes.deleted.length }]);
    openDialog(
      <FormDialog title={title} production={production} {...button} onSubmit={apply}>
        <p className="muted">{scope} This makes a new revision, which can be undone in turn.</p>
        <SummaryOfChanges
          changes={changes}
          before={(key) => valueAt(place, key, changes.revision)}
          after={(key) => valueAt(place, key, to)}
        />
      </FormDialog>,
    );
  }
  withLinkChoice(review, production).catch(toastError);
}
