import { type ReactNode, use, useState } from 'react';
import { writesDirectly } from '../api/rights.ts';
import { api } from '../api/session.ts';
import type { Project } from '../api/types.ts';
import { changeCount } from '../history/changes.tsx';
import { SummaryOfChanges } from '../history/summary-of-changes.tsx';
import { count } from '../ui/amounts.ts';
import { Button } from '../ui/button.tsx';
import { Dialog, DialogForm } from '../ui/dialog.tsx';
import { CloseDialog } from '../ui/dialog-stack.tsx';
import { Check, Select } from '../ui/fields.tsx';
import { type Entries, Form } from '../ui/form.tsx';
import { Notice, Warnings } from '../ui/notice.tsx';
import { toast } from '../ui/toast.tsx';
import { inProduction } from './places.ts';
import { type CopyPlan, likelySource, planCopy } from './plan-copy.ts';
import { useReader } from './read-value.ts';
import { ReasonField } from './reason-field.tsx';

interface CopyProps {
  project: Project;
  /** Without them, every key. */
  keys?: string[];
  from?: string | undefined;
  to?: string | undefined;
  onCopied?: () => void;
}

/** Copies values between environments. The server does it, so none reaches the browser unless it is asked for. */
export function CopyDialog({ project, keys, onCopied, ...given }: CopyProps): ReactNode {
  const close = use(CloseDialog);
  const names = project.environments.map(({ name }) => name);
  const [from, setFrom] = useState(() => given.from ?? likelySource(project, keys, given.to));
  const [chosen, setTo] = useState(given.to ?? names[names.indexOf(from) + 1]);
  const others = names.filter((name) => name !== from);
  const to = others.find((name) => name === chosen) ?? others[0] ?? '';
  const [plan, setPlan] = useState<CopyPlan>();

  async function review({ checked }: Entries): Promise<void> {
    setPlan(await planCopy(project, { from, to, keys, onlyGaps: checked('gaps') }));
  }

  const what = keys ? (keys.length === 1 ? keys.join() : count(keys.length, 'key')) : 'between environments';
  return (
    <Dialog
      title={plan ? `Copy from ${from} to ${to}` : `Copy ${what}`}
      production={[from, to].some((env) => inProduction(project, env))}
    >
      {plan && <Review project={project} plan={plan} back={() => setPlan(undefined)} onCopied={onCopied} />}
      <div hidden={Boolean(plan)}>
        <Form
          action="Review changes"
          guarded={false}
          onSubmit={review}
          beside={<Button onClick={close}>Cancel</Button>}
        >
          <div className="columns">
            <Select label="From" options={names} value={from} onChange={({ target }) => setFrom(target.value)} />
            <Select label="To" options={others} value={to} onChange={({ target }) => setTo(target.value)} />
          </div>
          {keys?.length !== 1 && (
            <Check label="Only fill gaps" hint="Values that are already there stay." name="gaps" />
          )}
          <p className="muted">The server copies the values, so you need not see them.</p>
        </Form>
      </div>
    </Dialog>
  );
}

function Review({
  project,
  plan,
  back,
  onCopied,
}: Pick<CopyProps, 'project' | 'onCopied'> & { plan: CopyPlan; back: () => void }): ReactNode {
  const { from, to, changes, warnings } = plan;
  const readerOf = useReader(project);
  const isDirect = writesDirectly(project, to);
  const backButton = (
    <Button autoFocus onClick={back}>
      Back
    </Button>
  );
  if (changeCount(changes) === 0) {
    return (
      <>
        <Notice tone="good">Nothing would change: {to} already has these values.</Notice>
        <div className="row end">{backButton}</div>
      </>
    );
  }

  const keys = [...changes.created, ...changes.updated].filter((key) => !changes.followed?.includes(key));
  async function copy({ text }: Entries): Promise<void> {
    // The two revisions make the server refuse if what was reviewed no longer holds.
    const source = { from, keys, from_revision: changes.from_revision };
    const place = { project: project.id, env: to, base_revision: changes.revision };
    if (isDirect) await api.secrets.promote({ ...place, ...source });
    else await api.changes.propose({ ...place, copy: source, reason: text('reason') });
    toast(isDirect ? `Copied ${count(keys.length, 'value')} to ${to}.` : `Proposed the change to ${to}.`);
    onCopied?.();
  }
  return (
    <DialogForm
      action={`${isDirect ? 'Copy' : 'Propose'} ${count(keys.length, 'value')}`}
      onSubmit={copy}
      beside={backButton}
    >
      <Warnings warnings={warnings} />
      <SummaryOfChanges changes={changes} before={(key) => readerOf(to, key)} after={(key) => readerOf(from, key)} />
      {!isDirect && <ReasonField />}
    </DialogForm>
  );
}
