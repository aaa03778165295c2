import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api } from '../api/session.ts';
import { WhoKnows } from '../exposure/who-knows.tsx';
import { Button } from '../ui/button.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { Loaded } from '../ui/states.tsx';
import { Time } from '../ui/time.tsx';
import { inProduction } from './places.ts';
import { placeOf, type SecretProps } from './read-value.ts';

const SHOWN = 5;

/** The last few who came to know the present value. It is for leads. */
export function SeenBy(at: SecretProps): ReactNode {
  const { project, secret } = at;
  const query = useQuery({
    queryKey: ['seen by', secret.id],
    queryFn: async () => (await api.exposure.ofSecret(placeOf(at))).seen_by,
    staleTime: 0,
  });
  return (
    <section className="stack tight">
      <div className="row spread">
        <h3>Who has seen it</h3>
        <Button
          onClick={() =>
            openDialog(
              <WhoKnows
                project={project.id}
                production={inProduction(project, secret.env)}
                env={secret.env}
                secretKey={secret.key}
              />,
            )
          }
        >
          Who knows it
        </Button>
      </div>
      <Loaded query={query}>
        {(all) => (
          <ul className="stack tight" aria-label="Who has seen it">
            {all
              .toSorted((a, b) => b.last_seen_at.localeCompare(a.last_seen_at))
              .slice(0, SHOWN)
              .map(({ email, user_id, key_id, key_name, how, last_seen_at }, position) => (
                <li key={position}>
                  {key_id ? `API key ${key_name ?? key_id}` : (email ?? user_id)}{' '}
                  <span className="muted">
                    {how}, <Time at={last_seen_at} />
                  </span>
                </li>
              ))}
            {all.length > SHOWN && <li className="muted">and {all.length - SHOWN} more</li>}
            {all.length === 0 && <li className="muted">Nobody has seen this value.</li>}
          </ul>
        )}
      </Loaded>
    </section>
  );
}
