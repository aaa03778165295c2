import { Circle, CircleCheck } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { useProjects } from '../api/queries.ts';
import { Place, useEnvironment } from '../environments/place.tsx';
import { reachesProduction } from '../keys/reach.tsx';
import { placeOfAlias, secretAddress } from '../ui/addresses.ts';
import { Button } from '../ui/button.tsx';
import { confirmThen } from '../ui/dialog.tsx';
import { isProduction } from '../ui/environment.tsx';
import { Check } from '../ui/fields.tsx';
import { Time } from '../ui/time.tsx';
import { toastError } from '../ui/toast.tsx';
import type { KnownValue, Ticked } from './checklist.ts';
import type { Leftover, Remedy } from './leftovers.ts';

const STEP = 50;

function Task({ isDone, aside, children }: { isDone: boolean; aside: ReactNode; children: ReactNode }): ReactNode {
  const Mark = isDone ? CircleCheck : Circle;
  return (
    <li className={isDone ? 'done' : undefined}>
      <Mark role="img" aria-label={isDone ? 'Done' : 'To do'} />
      <div>{children}</div>
      <div className="row">{aside}</div>
    </li>
  );
}

export function LeftoverList({ leftovers }: { leftovers: Ticked<Leftover>[] }): ReactNode {
  if (leftovers.length === 0) return <p className="muted">Nothing that they set up still receives values.</p>;
  return (
    <>
      <p className="muted">These outlast their access, so a new value would reach them too.</p>
      <ul className="card tasks" aria-label="What they set up">
        {leftovers.map((leftover) => (
          <LeftoverTask key={leftover.id} {...leftover} />
        ))}
      </ul>
    </>
  );
}

function LeftoverTask({
  what,
  scope,
  place,
  environments,
  address,
  remedies,
  advice,
  isDone,
}: Ticked<Leftover>): ReactNode {
  const environment = useEnvironment(place ?? { project: '', env: '' });
  const project = useProjects().data?.find(({ name }) => name === scope);
  async function ask({ action, consequence, run }: Remedy): Promise<void> {
    const production = environments
      ? reachesProduction({ project, names: await environments() })
      : isProduction(environment);
    confirmThen(`${action}: ${what}?`, consequence, action, run, { production });
  }
  const buttons = remedies.map((remedy) => (
    <Button key={remedy.action} onClick={() => void ask(remedy).catch(toastError)}>
      {remedy.action}
    </Button>
  ));
  return (
    <Task isDone={isDone} aside={!isDone && buttons}>
      <Link href={address} className="title">
        {what}
      </Link>
      <p className="muted small">{place ? <Place {...place} /> : scope}</p>
      {advice && !isDone && <p className="small">{advice}</p>}
    </Task>
  );
}

interface ValueListProps {
  values: Ticked<KnownValue>[];
  /** The aliases of those that need no new value. */
  except: string[];
  setExcept: (aliases: string[]) => void;
}

export function ValueList({ values, except, setExcept }: ValueListProps): ReactNode {
  const [shown, setShown] = useState(STEP);
  if (values.length === 0) return <p className="muted">They know no live value.</p>;
  const toggle = (alias: string): void =>
    setExcept(except.includes(alias) ? except.filter((one) => one !== alias) : [...except, alias]);
  return (
    <>
      <p className="muted">Replace each where it was issued, and then here. Production comes first.</p>
      <ul className="card tasks" aria-label="Values to rotate">
        {values.slice(0, shown).map(({ id, alias, how, same_as, last_seen_at, isDone }) => {
          const { key, ...place } = placeOfAlias(alias);
          const choice = (
            <Check label="Needs no new value" checked={except.includes(alias)} onChange={() => toggle(alias)} />
          );
          return (
            <Task key={id} isDone={isDone || except.includes(alias)} aside={!isDone && choice}>
              <Link href={secretAddress({ ...place, key })} className="title mono">
                {key}
              </Link>
              <p className="muted small">
                <Place {...place} /> · {how} <Time at={last_seen_at} /> {same_as && `as ${same_as}`}
              </p>
            </Task>
          );
        })}
      </ul>
      {values.length > shown && (
        <div className="row">
          <Button onClick={() => setShown(shown + STEP)}>Show more</Button>
        </div>
      )}
    </>
  );
}
