import type { TrustClaims } from '../../common/trust-claims.ts';
import {
  type Forge,
  type ForgeJobs,
  forgeClaims,
  type Platform,
  withoutListsOfOne,
} from '../../common/trust-presets.ts';
import { usageError } from '../usage/cli-error.ts';

export interface ClaimOptions extends ForgeJobs {
  serviceAccount?: string[];
  claim?: string[];
}

const FOR_FORGES = ['repositoryId', 'ownerId', 'ref', 'anyRef', 'deployment'] as const;

const WHERE_THE_ID_IS: Record<Forge, string> = {
  github: 'gh api repos/OWNER/NAME --jq .id',
  gitlab: "the project's Settings, under General",
};

/** The claims that a platform's options stand for, with those of `--claim`. */
export function claimsFor(platform: Platform, options: ClaimOptions): TrustClaims {
  const isForge = platform === 'github' || platform === 'gitlab';
  const misplaced =
    (isForge ? [] : FOR_FORGES).find((name) => options[name]) ??
    (platform !== 'kubernetes' && options.serviceAccount && 'serviceAccount');
  if (misplaced) throw usageError(`--${misplaced.replace(/[A-Z]/, '-$&').toLowerCase()} is not for ${platform}.`);

  const preset = isForge
    ? repositoryClaims(platform, options)
    : platform === 'kubernetes'
      ? accountClaims(options)
      : {};
  const own = new Map<string, string[]>();
  for (const pair of options.claim ?? []) {
    const [, name, value] = /^([^=]+)=(.+)$/s.exec(pair) ?? [];
    if (!name || !value) throw usageError('--claim takes a name and a value, such as --claim sub=deployer.');
    if (Object.hasOwn(preset, name)) throw usageError(`The claim ${name} is set by another option, or by default.`);
    own.set(name, [...(own.get(name) ?? []), value]);
  }
  return withoutListsOfOne({ ...preset, ...Object.fromEntries(own) });
}

function repositoryClaims(forge: Forge, options: ClaimOptions): TrustClaims {
  const ids = [...(options.repositoryId ?? []), ...(options.ownerId ?? [])];
  if (ids.length === 0 || !ids.every((id) => /^\d+$/.test(id))) {
    throw usageError(
      `Give the number of --repository-id or --owner-id, since names can pass to strangers. See ${WHERE_THE_ID_IS[forge]}.`,
    );
  }
  return forgeClaims(forge, options);
}

function accountClaims({ serviceAccount = [] }: ClaimOptions): TrustClaims {
  if (
    serviceAccount.length === 0 ||
    !serviceAccount.every((account) => /^[a-z0-9-]+:([a-z0-9.-]+|\*)$/.test(account))
  ) {
    throw usageError('Give --service-account as NAMESPACE:NAME.');
  }
  return { sub: serviceAccount.map((account) => `system:serviceaccount:${account}`) };
}
