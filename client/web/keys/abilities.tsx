import type { ReactNode } from 'react';
import type { Environment, Scope } from '../api/types.ts';
import { isProduction } from '../ui/environment.tsx';
import { Notice } from '../ui/notice.tsx';

const DEEDS: Record<Scope, string> = {
  use: 'use secrets at their bound targets',
  read: 'read every value',
  write: 'add and change secrets',
  delete: 'delete and purge secrets',
  keys: 'make and revoke API keys',
  admin: 'manage everything',
};

const and = new Intl.ListFormat('en-GB');

/** Where a credential works. Null stands for all that there are, now and later. */
export interface Reach {
  project: string | null;
  environments: Environment[] | null;
}

function placeOf({ project, environments }: Reach): string {
  if (!project) return 'every project, production included';
  if (!environments) return `every environment of ${project}, production included`;
  return and.format(environments.map(({ name }) => `${project}/${name}`));
}

interface AbilitiesProps {
  /** The start of the sentence, such as "This API key". */
  subject: string;
  scopes: Scope[];
  reach?: Reach;
}

/** Says in plain words what a credential will be able to do. It warns of one that reads production. */
export function Abilities({ subject, scopes, reach }: AbilitiesProps): ReactNode {
  if (scopes.length === 0 || reach?.environments?.length === 0) return null;
  const held: Scope[] = scopes.includes('admin') ? ['read', 'admin'] : scopes;
  const reads = held.includes('read');
  const deeds = held.filter((scope) => scope !== 'use' || !reads).map((scope) => DEEDS[scope]);
  const mayReachProduction = reach?.environments?.some(isProduction) ?? true;
  return (
    <Notice tone={mayReachProduction && held.some((scope) => scope !== 'use') ? 'warn' : 'good'}>
      {subject} will be able to {and.format(deeds)}
      {reach && ` in ${placeOf(reach)}`}.{!reads && ' It will not be able to read a value.'}
    </Notice>
  );
}
