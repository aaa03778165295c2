// The claims that tie a trust to one repository's jobs. The CLI and the console offer the same ones.
import type { TrustClaims } from './trust-claims.ts';

export const PLATFORMS = ['github', 'gitlab', 'kubernetes', 'oidc'] as const;

export type Platform = (typeof PLATFORMS)[number];

/** A platform that hosts repositories and runs their jobs. */
export type Forge = 'github' | 'gitlab';

export const USUAL_ISSUERS: Record<Forge, string> & Partial<Record<Platform, string>> = {
  github: 'https://token.actions.githubusercontent.com',
  gitlab: 'https://gitlab.com',
};

/** Which jobs are meant. Each list means any one of its values. */
export interface ForgeJobs {
  repositoryId?: string[] | undefined;
  ownerId?: string[] | undefined;
  ref?: string[] | undefined;
  anyRef?: boolean | undefined;
  deployment?: string[] | undefined;
}

const FORGES = {
  github: {
    names: { repositoryId: 'repository_id', ownerId: 'repository_owner_id', ref: 'ref' },
    usual: { ref: 'refs/heads/main' },
  },
  gitlab: {
    names: { repositoryId: 'project_id', ownerId: 'namespace_id', ref: 'ref_path' },
    usual: { ref_protected: 'true' },
  },
};

export function forgeClaims(forge: Forge, { repositoryId, ownerId, ref, anyRef, deployment }: ForgeJobs): TrustClaims {
  const { names, usual } = FORGES[forge];
  return withoutListsOfOne({
    ...(repositoryId && { [names.repositoryId]: repositoryId }),
    ...(ownerId && { [names.ownerId]: ownerId }),
    ...(ref && { [names.ref]: ref.map((name) => (name.startsWith('refs/') ? name : `refs/heads/${name}`)) }),
    ...(deployment && { environment: deployment }),
    // Any branch's job can name a deployment, and on GitLab any developer can push a ref that is not protected.
    ...(!anyRef && !(ref && forge === 'github') && usual),
  });
}

/** The same claims, as a person would write them. */
export function withoutListsOfOne(claims: TrustClaims): TrustClaims {
  return Object.fromEntries(
    Object.entries(claims).map(([name, values]) => [
      name,
      Array.isArray(values) && values.length === 1 ? String(values[0]) : values,
    ]),
  );
}
