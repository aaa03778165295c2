import { type ReactNode, useState } from 'react';
import { useProjects } from '../api/queries.ts';
import { isAdmin, leadsAny, may, useMe } from '../api/rights.ts';
import { api } from '../api/session.ts';
import type { Environment, Scope } from '../api/types.ts';
import { EnvironmentChoice, requireEnvironments, safestOf } from '../environments/environment-choice.tsx';
import { FormDialog, showOnce } from '../ui/dialog.tsx';
import { isProduction } from '../ui/environment.tsx';
import { Check, Field, Select, VERBATIM } from '../ui/fields.tsx';
import type { Entries } from '../ui/form.tsx';
import { ErrorNotice } from '../ui/notice.tsx';
import { Abilities } from './abilities.tsx';
import { Choice } from './choice.tsx';
import { requireScopes, ScopeFields } from './scopes.tsx';

const LIFETIMES = [
  [30, '30 days'],
  [90, '90 days'],
  [365, '1 year'],
  ['', 'Never'],
] as const;

const PURPOSES = {
  agent: ['An AI agent', 'Uses secrets, and never sees them.'],
  program: ['CI or a server', 'Reads the values that it runs with.'],
  other: ['Custom', 'You choose the scopes.'],
} as const;

const KINDS = {
  personal: ['Personal', 'Never exceeds your rights.'],
  service: ['Service', 'Outlives you; needs no approval.'],
} as const;

/** No project can have this name. */
const ANY_PROJECT = '*';

export function showKey({ plaintext_key }: { plaintext_key: string }): void {
  showOnce('Your new API key', 'Give it to the program as KEYLOFT_TOKEN.', plaintext_key);
}

/** The form's field `days`. */
export function ExpiryField(): ReactNode {
  return <Select label="Expires" name="days" options={LIFETIMES} defaultValue={90} />;
}

/** It starts as the narrowest key that is of use. Anything wider has to be chosen. */
export function NewKey(): ReactNode {
  const me = useMe();
  const projects = useProjects();
  const [purpose, setPurpose] = useState<keyof typeof PURPOSES>('agent');
  const [kind, setKind] = useState<keyof typeof KINDS>('personal');
  const [ownScopes, setOwnScopes] = useState<Scope[]>([]);
  const [projectName, setProjectName] = useState('');
  const [ticked, setTicked] = useState<Environment[]>();
  const [wantsAll, setWantsAll] = useState(false);

  const scopes = ({ agent: ['use'], program: ['read'], other: ownScopes } satisfies Record<string, Scope[]>)[purpose];
  const offered = (projects.data ?? []).filter((one) => kind === 'personal' || may('key.service', one));
  const offersAny = purpose === 'other' && (kind === 'personal' || isAdmin(me));
  const isAny = offersAny && (projectName === ANY_PROJECT || projects.data?.length === 0);
  const project = isAny ? undefined : (offered.find(({ name }) => name === projectName) ?? offered[0]);
  const chosen = ticked?.filter(({ id }) => project?.environments.some((one) => one.id === id)) ?? safestOf(project);
  const environments = isAny || (purpose === 'other' && wantsAll) ? null : chosen;

  async function create({ text, number }: Entries): Promise<void> {
    if (!project && !isAny) throw new Error('This API key needs a project, and you have none yet.');
    const key = await api.keys.create({
      name: text('name'),
      kind,
      scopes: requireScopes(scopes),
      project: project?.id,
      environments: environments ? requireEnvironments(environments) : undefined,
      allowed_ips: text('addresses').match(/[^\s,]+/g) ?? undefined,
      expires_in_days: number('days'),
      rate_limit_max: number('rate'),
    });
    showKey(key);
  }

  return (
    <FormDialog
      title="New API key"
      action="Create API key"
      production={environments?.some(isProduction) ?? true}
      onSubmit={create}
    >
      <Field label="Name" name="name" maxLength={100} autoComplete="off" required />
      <Choice label="What is it for?" options={PURPOSES} value={purpose} onChange={setPurpose} />
      {purpose === 'other' && <ScopeFields scopes={ownScopes} onChange={setOwnScopes} />}
      {leadsAny(me) && <Choice label="Kind" options={KINDS} value={kind} onChange={setKind} />}
      <ErrorNotice error={projects.error} />
      <div className="columns">
        <Select
          label="Project"
          options={[...offered.map(({ name }) => name), ...(offersAny ? [[ANY_PROJECT, 'Any project'] as const] : [])]}
          value={project?.name ?? ANY_PROJECT}
          onChange={({ target }) => {
            setProjectName(target.value);
            setTicked(undefined);
          }}
        />
        <ExpiryField />
      </div>
      {project && environments && <EnvironmentChoice project={project} chosen={environments} onChange={setTicked} />}
      {project && purpose === 'other' && (
        <Check
          label="Every environment, later ones too"
          name="all"
          checked={wantsAll}
          onChange={({ target }) => setWantsAll(target.checked)}
        />
      )}
      <details className="more">
        <summary>Limit addresses or rate</summary>
        <div className="columns">
          <Field label="Only from (optional)" name="addresses" placeholder="192.0.2.0/24" {...VERBATIM} />
          <Field
            label="Requests a minute"
            placeholder="No limit of its own"
            name="rate"
            type="number"
            min={1}
            max={100_000}
          />
        </div>
      </details>
      <Abilities subject="This API key" scopes={scopes} reach={{ project: project?.name ?? null, environments }} />
    </FormDialog>
  );
}
