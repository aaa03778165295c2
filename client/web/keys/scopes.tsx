import type { ReactNode } from 'react';
import type { Scope } from '../api/types.ts';
import { Check, Group } from '../ui/fields.tsx';
import { Badge } from '../ui/notice.tsx';

const SCOPES: Record<Scope, string> = {
  use: 'Use values unseen',
  read: 'Read values',
  write: 'Add and change',
  delete: 'Delete and purge',
  keys: 'Manage API keys',
  admin: 'Everything',
};

/** Whoever ticks `use` means "and not read". The scopes that read include `use`, so nothing is lost the other way. */
const RULES_OUT: Partial<Record<Scope, Scope[]>> = { use: ['read', 'admin'], read: ['use'], admin: ['use'] };

interface ScopeFieldsProps {
  scopes: Scope[];
  onChange: (scopes: Scope[]) => void;
  without?: Scope[];
}

export function ScopeFields({ scopes, onChange, without = [] }: ScopeFieldsProps): ReactNode {
  const offered = (Object.keys(SCOPES) as Scope[]).filter((scope) => !without.includes(scope));
  function tick(scope: Scope, isOn: boolean): void {
    const dropped = isOn ? (RULES_OUT[scope] ?? []) : [];
    onChange(offered.filter((one) => (one === scope ? isOn : scopes.includes(one) && !dropped.includes(one))));
  }
  return (
    <Group label="Scopes">
      {offered.map((scope) => (
        <Check
          key={scope}
          label={scope}
          hint={SCOPES[scope]}
          name="scopes"
          value={scope}
          checked={scopes.includes(scope)}
          onChange={({ target }) => tick(scope, target.checked)}
        />
      ))}
    </Group>
  );
}

export function requireScopes(scopes: Scope[]): Scope[] {
  if (scopes.length === 0) throw new Error('Choose at least one scope.');
  return scopes;
}

export function ScopeBadges({ scopes }: { scopes: Scope[] }): ReactNode {
  return (
    <span className="row">
      {scopes.map((scope) => (
        <Badge key={scope} tone={scope === 'admin' ? 'warn' : 'plain'}>
          {scope}
        </Badge>
      ))}
    </span>
  );
}
