import { type ReactNode, use, useState } from 'react';
import { READABLE_FORMATS, type ReadEnvOptions } from '../../sdk/env-file/read-options.ts';
import { abridged, STRAY_DOUBT, strayKeys } from '../../sdk/env-file/stray-values.ts';
import { readEnv } from '../../sdk/index.ts';
import { writesDirectly } from '../api/rights.ts';
import type { Environment, Project } from '../api/types.ts';
import { buttonFor } from '../history/button-for.ts';
import { changeCount } from '../history/changes.tsx';
import { SummaryOfChanges } from '../history/summary-of-changes.tsx';
import { byteSize, count } from '../ui/amounts.ts';
import { Button } from '../ui/button.tsx';
import { Dialog, DialogForm } from '../ui/dialog.tsx';
import { CloseDialog } from '../ui/dialog-stack.tsx';
import { Check, Field, Select, TextArea, VERBATIM } from '../ui/fields.tsx';
import { type Entries, Form } from '../ui/form.tsx';
import { Notice, Warnings } from '../ui/notice.tsx';
import { toast } from '../ui/toast.tsx';
import { useUnsaved } from '../ui/unsaved.ts';
import { environmentOf, inProduction, usualEnvironment } from './places.ts';
import { type ImportPlan, planImport } from './plan-import.ts';
import { useReader } from './read-value.ts';
import { ReasonField } from './reason-field.tsx';

/** Twice what an environment holds. */
const MAX_FILE_BYTES = 128 * 2 ** 20;

type Plan = ImportPlan & { warnings: string[] };

/** `source` is a file that was dropped on the page, or text that was pasted on it. */
export function ImportDialog({ project, source }: { project: Project; source: File | string | undefined }): ReactNode {
  const close = use(CloseDialog);
  const [file, setFile] = useState(source instanceof File ? source : undefined);
  const [plan, setPlan] = useState<Plan>();
  const [env, setEnv] = useState(usualEnvironment(project));
  /** The keys that look like values, once the person has been asked about them. */
  const [doubted, setDoubted] = useState('');
  useUnsaved(plan !== undefined && changeCount(plan.changes) > 0);

  async function review({ text, optional, checked }: Entries): Promise<void> {
    if (file && file.size > MAX_FILE_BYTES) throw new Error(`The file is larger than ${byteSize(MAX_FILE_BYTES)}.`);
    const content = file ? new Uint8Array(await file.arrayBuffer()) : text('content');
    const { values, warnings } = await readEnv(content, {
      name: file?.name,
      format: optional('format') as ReadEnvOptions['format'],
      encoding: optional('encoding'),
      expand: checked('expand'),
      flatten: checked('flatten'),
    });
    if (Object.keys(values).length === 0) throw new Error('There are no keys to import.');
    const strays = strayKeys(values);
    // Before anything is sent, since a refusal too may put a name in the log.
    if (strays.length > 0 && !(checked('names') && doubted === strays.join())) {
      setDoubted(strays.join());
      throw new Error(`${strays.map(abridged).join(', ')} ${STRAY_DOUBT}`);
    }
    const planned = await planImport(project, env, values, checked('prune'));
    const emptied = planned.changes.updated.filter((key) => values[key] === '');
    if (emptied.length > 0) warnings.push(`This empties values that the file leaves blank: ${emptied.join(', ')}.`);
    setPlan({ ...planned, warnings });
  }

  return (
    <Dialog title={plan ? `Changes to ${plan.env}` : 'Import a file'} production={inProduction(project, env)}>
      {plan && <Review project={project} plan={plan} back={() => setPlan(undefined)} />}
      <div hidden={Boolean(plan)}>
        <Form action="Review changes" onSubmit={review} beside={<Button onClick={close}>Cancel</Button>}>
          <div className="columns">
            <Select
              label="Environment"
              options={project.environments.map(({ name }) => name)}
              hint={writesDirectly(project, env) ? undefined : 'You propose, and a lead decides.'}
              value={env}
              onChange={({ target }) => setEnv(target.value)}
            />
            <Select label="Format" name="format" options={[['', 'Guess'], ...READABLE_FORMATS]} />
          </div>
          {file ? (
            <>
              <div className="command">
                <code>
                  {file.name} ({byteSize(file.size)})
                </code>
                <Button onClick={() => setFile(undefined)}>Remove</Button>
              </div>
              <Field
                label="Encoding (optional)"
                name="encoding"
                hint="Such as windows-1252. UTF-8 and UTF-16 need none."
                {...VERBATIM}
              />
            </>
          ) : (
            <>
              <TextArea
                label="Paste its content"
                name="content"
                rows={7}
                placeholder="KEY=value"
                defaultValue={typeof source === 'string' ? source : ''}
              />
              <Field label="Or choose a file" type="file" onChange={({ target }) => setFile(target.files?.[0])} />
            </>
          )}
          <Check label="Expand references" hint="As --expand: ${NAME} is resolved from the file." name="expand" />
          <Check label="Flatten nested keys" hint="As --flatten: for JSON and YAML." name="flatten" />
          <Check label="Delete keys that are not in the file" hint="They move to the trash." name="prune" />
          {doubted && <Check key={doubted} label="It really is the name of a key" name="names" />}
        </Form>
      </div>
    </Dialog>
  );
}

function Review({ project, plan, back }: { project: Project; plan: Plan; back: () => void }): ReactNode {
  const { env, values, changes, isProposed, warnings } = plan;
  const readerOf = useReader(project);
  const unchanged = Object.keys(values).length - changes.created.length - changes.updated.length;
  const backButton = (
    <Button autoFocus onClick={back}>
      Back
    </Button>
  );
  if (changeCount(changes) === 0) {
    return (
      <>
        <Warnings warnings={warnings} />
        <Notice tone="good">Nothing would change: {env} already has these values.</Notice>
        <div className="row end">{backButton}</div>
      </>
    );
  }
  const apply = async ({ text }: Entries): Promise<void> => toast(await plan.apply(text('reason')));
  const environment = environmentOf(project, env) as Environment;
  const total = changeCount(changes);
  const button = isProposed
    ? { action: `Propose ${count(total, 'change')}` }
    : buttonFor(`Apply ${count(total, 'change')}`, total, [{ environment, deleted: changes.deleted.length }]);
  return (
    <DialogForm {...button} onSubmit={apply} beside={backButton}>
      <Warnings warnings={warnings} />
      <SummaryOfChanges
        changes={changes}
        before={(key) => readerOf(env, key)}
        after={(key) => () => Promise.resolve(values[key] ?? '')}
      />
      {unchanged > 0 && <p className="muted">{count(unchanged, 'key')} already up to date.</p>}
      {isProposed && changes.updated.length > 0 && (
        <p className="muted">A request compares no values, so some of these may be the same already.</p>
      )}
      {isProposed && <ReasonField />}
    </DialogForm>
  );
}
