import { ShieldAlert } from 'lucide-react';
import type { ReactNode } from 'react';

interface Environment {
  name: string;
  tier: 'production' | 'non-production';
}

/** By its tier, whatever it is called. */
export function isProduction(environment: Pick<Environment, 'tier'> | undefined): boolean {
  return environment?.tier === 'production';
}

/** An environment's name. Production has a colour and a sign that nothing else in the console uses. */
export function EnvironmentName({ environment }: { environment: Environment }): ReactNode {
  if (!isProduction(environment)) return <span className="environment">{environment.name}</span>;
  return (
    <span className="environment production" title="A production environment">
      <ShieldAlert />
      {environment.name}
    </span>
  );
}
