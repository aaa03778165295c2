import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { writesDirectly } from '../api/rights.ts';
import { api } from '../api/session.ts';
import { placeOfAlias, secretAddress } from '../ui/addresses.ts';
import { Button } from '../ui/button.tsx';
import { confirmThen, FormDialog } from '../ui/dialog.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { TextArea } from '../ui/fields.tsx';
import { Facts } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { inProduction } from './places.ts';
import { placeOf, type SecretProps } from './read-value.ts';

export function SecretLinks(at: SecretProps): ReactNode {
  const { project, secret } = at;
  const query = useQuery({ queryKey: ['links', secret.id], queryFn: () => api.links.list(placeOf(at)) });
  const [caption, act] = secret.linked ? ['Unlink', askToUnlink] : ['Link', askToLink];
  return (
    <section className="stack tight">
      <div className="row spread">
        <h3>Links</h3>
        {writesDirectly(project, secret.env) && !secret.rotating && <Button onClick={() => act(at)}>{caption}</Button>}
      </div>
      <Loaded query={query}>
        {({ sources, dependants, unseen }) =>
          sources.length + dependants.length + unseen === 0 ? (
            <p className="muted">
              {secret.linked ? 'It follows other secrets.' : 'It follows no secret, and none follows it.'}
            </p>
          ) : (
            <Facts
              facts={{
                Follows: sources.length > 0 ? <Aliases aliases={sources} unseen={0} /> : null,
                'Followed by': dependants.length + unseen > 0 ? <Aliases aliases={dependants} unseen={unseen} /> : null,
              }}
            />
          )
        }
      </Loaded>
    </section>
  );
}

function Aliases({ aliases, unseen }: { aliases: string[]; unseen: number }): ReactNode {
  return (
    <ul>
      {aliases.map((alias) => (
        <li key={alias}>
          <Link href={secretAddress(placeOfAlias(alias))}>{alias}</Link>
        </li>
      ))}
      {unseen > 0 && <li>{unseen} in other projects</li>}
    </ul>
  );
}

function askToLink(at: SecretProps): void {
  const { key, env } = at.secret;
  openDialog(
    <FormDialog
      title={`Link ${key} in ${env}`}
      action="Link"
      production={inProduction(at.project, env)}
      onSubmit={({ text }) => api.secrets.rotate({ ...placeOf(at), template: text('template') })}
    >
      <TextArea
        label="Template"
        name="template"
        rows={3}
        placeholder="postgres://app:${DB_PASSWORD|url}@db/app"
        hint="It replaces the value. ${KEY} follows a secret of this environment, and ${@project.env.KEY} any other."
        required
      />
    </FormDialog>,
  );
}

function askToUnlink({ project, secret: { env, key } }: SecretProps): void {
  confirmThen(
    `Unlink ${key}?`,
    'It keeps its present value, and no longer follows its sources.',
    'Unlink',
    () => api.links.unlink({ project: project.id, env, keys: [key] }),
    { production: inProduction(project, env) },
  );
}
