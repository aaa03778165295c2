import { type ReactNode, useState } from 'react';
import { useProjects } from '../api/queries.ts';
import { may } from '../api/rights.ts';
import { api } from '../api/session.ts';
import type { Environment, Issuer, Scope, Trust } from '../api/types.ts';
import { EnvironmentChoice, requireEnvironments } from '../environments/environment-choice.tsx';
import { Abilities } from '../keys/abilities.tsx';
import { requireScopes, ScopeFields } from '../keys/scopes.tsx';
import { FormDialog } from '../ui/dialog.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { isProduction } from '../ui/environment.tsx';
import { Field, Select, TextArea, VERBATIM } from '../ui/fields.tsx';
import type { Entries } from '../ui/form.tsx';
import { ErrorNotice } from '../ui/notice.tsx';
import { jsonIn } from './json-field.ts';
import { TrustPanel } from './trust-panel.tsx';

export function NewTrust({ issuers }: { issuers: Issuer[] }): ReactNode {
  const projects = useProjects();
  const [chosen, choose] = useState('');
  const [scopes, setScopes] = useState<Scope[]>(['read']);
  const [environments, setEnvironments] = useState<Environment[]>([]);
  const offered = (projects.data ?? []).filter((project) => may('key.service', project));
  const project = offered.find(({ name }) => name === chosen) ?? offered[0];

  async function create({ text, optional }: Entries): Promise<void> {
    if (!project) throw new Error('A trust needs a project, and you lead none yet.');
    const trust = await api.trusts.create({
      name: text('name'),
      issuer_id: text('issuer'),
      audience: optional('audience'),
      claims: jsonIn('Claims', text('claims')),
      scopes: requireScopes(scopes) as Trust['scopes'],
      project: project.id,
      environments: requireEnvironments(environments),
    });
    openDialog(<TrustPanel trust={trust} production={environments.some(isProduction)} />);
  }

  return (
    <FormDialog title="New trust" action="Create trust" production={environments.some(isProduction)} onSubmit={create}>
      <div className="columns">
        <Field label="Name" name="name" maxLength={100} autoComplete="off" required />
        <Select label="Issuer" name="issuer" options={issuers.map(({ id, name }) => [id, name] as const)} />
      </div>
      <TextArea
        label="Claims"
        name="claims"
        rows={3}
        placeholder='{"repository_id": "123456", "ref": "refs/heads/main"}'
        hint="A job's token must have all of them. Name repositories by id, since names can pass to strangers."
        required
      />
      <ScopeFields scopes={scopes} onChange={setScopes} without={['keys', 'admin']} />
      <ErrorNotice error={projects.error} />
      <div className="columns">
        <Select
          label="Project"
          options={offered.map(({ name }) => name)}
          value={project?.name ?? ''}
          onChange={({ target }) => {
            choose(target.value);
            setEnvironments([]);
          }}
        />
        <Field label="Audience (optional)" name="audience" placeholder="This server's URL" {...VERBATIM} />
      </div>
      {project && (
        <>
          <EnvironmentChoice project={project} chosen={environments} onChange={setEnvironments} />
          <Abilities subject="Such a job" scopes={scopes} reach={{ project: project.name, environments }} />
        </>
      )}
    </FormDialog>
  );
}
