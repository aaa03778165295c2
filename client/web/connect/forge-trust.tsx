import type { ReactNode } from 'react';
import { type Forge, forgeClaims, USUAL_ISSUERS } from '../../common/trust-presets.ts';
import { api } from '../api/session.ts';
import type { Issuer, Project, Trust } from '../api/types.ts';
import { Field, Select, VERBATIM } from '../ui/fields.tsx';
import type { Entries } from '../ui/form.tsx';
import { Notice } from '../ui/notice.tsx';

const FORGE_NAMES: Record<Forge, string> = { github: 'GitHub Actions', gitlab: 'GitLab' };

interface ForgeFieldsProps {
  forge: Forge;
  project: Project;
  /** The `iss` of the platform's tokens. */
  address: string;
  onAddress: (address: string) => void;
  /** The issuers that have this address. Undefined while that is not known. */
  known: Issuer[] | undefined;
}

export function ForgeFields({ forge, project, address, onAddress, known }: ForgeFieldsProps): ReactNode {
  const id = { name: 'id', inputMode: 'numeric', pattern: ' *\\d+ *', title: 'A number', required: true } as const;
  return (
    <>
      {forge === 'github' ? (
        <>
          <Field
            label="Repository id"
            hint={
              <>
                The number, since a name can pass to a stranger. Get it with{' '}
                <code>gh api repos/{project.repo ?? 'OWNER/NAME'} --jq .id</code>
              </>
            }
            {...id}
            {...VERBATIM}
          />
          <Field
            label="Branch"
            name="ref"
            defaultValue="main"
            hint="Jobs on any other are refused."
            required
            {...VERBATIM}
          />
        </>
      ) : (
        <>
          <Field label="Project id" hint="The number in the project's Settings, under General." {...id} {...VERBATIM} />
          <Field label="Branch (optional)" name="ref" hint="Only protected branches and tags get in." {...VERBATIM} />
        </>
      )}
      <details className="more">
        <summary>I host {forge === 'github' ? 'GitHub' : 'GitLab'} myself</summary>
        <Field
          label="Issuer"
          name="address"
          hint="Exactly as in the tokens' iss."
          placeholder={USUAL_ISSUERS[forge]}
          value={address}
          onChange={({ target }) => onAddress(target.value.trim())}
          {...VERBATIM}
        />
      </details>
      {known && known.length > 1 && (
        <Select label="Which issuer" name="issuer" options={known.map((one) => [one.id, one.name] as const)} />
      )}
      {known?.length === 0 && project.your_role !== 'admin' && <Notice tone="warn">{needsAdmin(forge)}</Notice>}
    </>
  );
}

const needsAdmin = (forge: Forge): string =>
  `An admin has to add ${FORGE_NAMES[forge]} as an issuer first, under Trusts. Until then, choose Another CI for an API key.`;

/** Makes a trust that reads these environments. For an admin it adds the issuer if that is new. */
export async function createForgeTrust(
  { forge, project, address, known }: Omit<ForgeFieldsProps, 'onAddress'>,
  environments: string[],
  { text, optional }: Entries,
): Promise<Trust> {
  if (!known) throw new Error('The issuers have not loaded yet. Try again.');
  const knownId = optional('issuer') ?? known[0]?.id;
  if (!knownId && project.your_role !== 'admin') throw new Error(needsAdmin(forge));
  const issuer = { name: FORGE_NAMES[forge], issuer: address || USUAL_ISSUERS[forge] };
  const issuer_id = knownId ?? (await api.issuers.create(issuer)).id;
  const ref = text('ref').trim();
  const request = {
    name: `${FORGE_NAMES[forge]} ${project.name} ${environments.join(',')}`.slice(0, 100),
    claims: forgeClaims(forge, { repositoryId: [text('id').trim()], ref: ref ? [ref] : undefined }),
    project: project.id,
  };
  return api.trusts.create({ ...request, issuer_id, scopes: ['read'], environments }).catch(async (error: unknown) => {
    if (!knownId) await api.issuers.revoke({ id: issuer_id }).catch(() => {});
    throw error;
  });
}
