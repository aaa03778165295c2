import { type ReactNode, useState } from 'react';
import { needsRepository, type Service, withPreset } from '../../common/target-presets.ts';
import { FormDialog } from '../ui/dialog.tsx';
import { isProduction } from '../ui/environment.tsx';
import { Check, Field, Select, VERBATIM } from '../ui/fields.tsx';
import type { Entries } from '../ui/form.tsx';
import type { SecretProps } from './read-value.ts';
import { CaField, HostFields, HttpFields, type Tester, TlsFields, targetIn } from './target-fields.tsx';
import { changeTargets } from './update-secret.ts';

const TESTERS: Record<Tester, string> = {
  http: 'HTTP API',
  postgres: 'PostgreSQL',
  mysql: 'MySQL',
  redis: 'Redis',
  ssh: 'SSH',
};

const PRESETS: Record<Service, { name: string; binds: string; writes?: string }> = {
  github: {
    name: 'GitHub',
    binds: 'reading one repository, by git and REST',
    writes: 'Pushing, issues and pull requests.',
  },
  gitlab: {
    name: 'GitLab',
    binds: "reading one project's repository, issues and merge requests",
    writes: 'Pushing, issues and merge requests.',
  },
  stripe: {
    name: 'Stripe',
    binds: 'reading customers, products, prices, subscriptions, invoices and charges',
    writes: 'POST to those.',
  },
  openai: { name: 'OpenAI', binds: 'chat completions, responses, embeddings and the list of models' },
  anthropic: { name: 'Anthropic', binds: 'messages and the list of models' },
};

const KINDS = [
  ...Object.entries(TESTERS),
  ...Object.entries(PRESETS).map(([service, { name }]) => [service, `Preset: ${name}`] as const),
];

const isPreset = (kind: Tester | Service): kind is Service => kind in PRESETS;

export const inProduction = ({ project, secret }: SecretProps): boolean =>
  isProduction(project.environments.find(({ name }) => name === secret.env));

export function BindTarget(at: SecretProps): ReactNode {
  const [kind, setKind] = useState<Tester | Service>('http');
  // It is async so that a mistake in the entries reaches the form as a failed submission.
  async function bind(entries: Entries): Promise<void> {
    const { optional, checked } = entries;
    const options = {
      repo: optional('repo')?.trim(),
      write: checked('write'),
      origin: optional('origin'),
      ca: optional('ca'),
    };
    await changeTargets(at, (bound) =>
      isPreset(kind) ? withPreset(bound, kind, options) : [...bound, targetIn(kind, entries)],
    );
  }
  return (
    <FormDialog title={`Bind a target to ${at.secret.key}`} action="Bind" production={inProduction(at)} onSubmit={bind}>
      <Select
        label="Kind"
        options={KINDS}
        hint={isPreset(kind) ? `It binds ${PRESETS[kind].binds}.` : 'Only an admin can bind a private address.'}
        onChange={({ target }) => setKind(target.value as Tester | Service)}
      />
      {isPreset(kind) ? (
        <PresetFields key={kind} service={kind} repo={at.project.repo} />
      ) : (
        <>
          {kind === 'http' ? <HttpFields /> : <HostFields key={kind} tester={kind} />}
          {kind !== 'ssh' && <TlsFields tester={kind} />}
        </>
      )}
    </FormDialog>
  );
}

function PresetFields({ service, repo }: { service: Service; repo: string | null }): ReactNode {
  const { writes } = PRESETS[service];
  return (
    <>
      {needsRepository(service) && (
        <Field
          label="Repository"
          name="repo"
          defaultValue={repo ?? ''}
          placeholder="owner/name"
          required
          {...VERBATIM}
        />
      )}
      {writes && <Check label="Allow writing too" hint={writes} name="write" />}
      <details className="more">
        <summary>It runs on a server of my own</summary>
        <div className="stack">
          <Field
            label="Origin (optional)"
            name="origin"
            type="url"
            placeholder="https://git.example.com"
            {...VERBATIM}
          />
          <CaField />
        </div>
      </details>
    </>
  );
}
