import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { may } from '../api/rights.ts';
import type { Target } from '../api/types.ts';
import { Button, IconButton } from '../ui/button.tsx';
import { confirmThen } from '../ui/dialog.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { Badge } from '../ui/notice.tsx';
import { BindTarget, inProduction } from './bind-target.tsx';
import type { SecretProps } from './read-value.ts';
import { TargetTest } from './target-test.tsx';
import { changeTargets } from './update-secret.ts';

function addressOf(target: Target): string {
  if (target.tester === 'http') return `${target.methods?.join(', ') ?? ''} ${target.url}`.trim();
  const database = 'database' in target && target.database ? `/${target.database}` : '';
  return `${target.user ? `${target.user}@` : ''}${target.host}:${target.port}${database}`;
}

function TargetLine({ target }: { target: Target }): ReactNode {
  const tls = 'tls' in target ? target.tls : undefined;
  return (
    <span className="row wraps">
      <Badge>{target.tester}</Badge>
      <code>{addressOf(target)}</code>
      {tls && tls !== 'verify' && <Badge tone="warn">{tls === 'off' ? 'no TLS' : 'TLS not verified'}</Badge>}
      {'binary' in target && target.binary && <Badge tone="warn">binary replies</Badge>}
      {'queries' in target && target.queries && <Badge tone="warn">queries</Badge>}
    </span>
  );
}

/** A target, a way to test it for those who may use the secret, and any further actions. */
export function TargetRow({
  target,
  children,
  ...at
}: SecretProps & { target: Target; children?: ReactNode }): ReactNode {
  return (
    <>
      <TargetLine target={target} />
      {may('secret.read', at.project) && <TargetTest {...at} target={target} address={addressOf(target)} />}
      {children}
    </>
  );
}

/** Follows the target and not its place in the list, so that a test's result stays with what was tested. */
export function keyOf(target: Target, position: number, all: Target[]): string {
  const text = JSON.stringify(target);
  return `${text} ${all.slice(0, position).filter((other) => JSON.stringify(other) === text).length}`;
}

export function SecretTargets(at: SecretProps): ReactNode {
  const { targets } = at.secret;
  const manages = may('project.manage', at.project);
  const unbind = (target: Target): void =>
    confirmThen(
      'Unbind this target?',
      `Agents can no longer use ${at.secret.key} with ${addressOf(target)}.`,
      'Unbind',
      () => changeTargets(at, (current) => current.filter((other) => JSON.stringify(other) !== JSON.stringify(target))),
      { production: inProduction(at) },
    );
  return (
    <section className="stack tight">
      <div className="row spread">
        <h3>Bound targets</h3>
        {manages && (
          <Button icon={Plus} onClick={() => openDialog(<BindTarget {...at} />)}>
            Bind a target
          </Button>
        )}
      </div>
      {targets.length === 0 && (
        <p className="muted">None. Agents can use a secret, without seeing it, only at its bound targets.</p>
      )}
      {targets.map((target, position) => (
        <div key={keyOf(target, position, targets)} className="command target">
          <TargetRow {...at} target={target}>
            {manages && <IconButton label={`Unbind ${addressOf(target)}`} icon={X} onClick={() => unbind(target)} />}
          </TargetRow>
        </div>
      ))}
    </section>
  );
}
