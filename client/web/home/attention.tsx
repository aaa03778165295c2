import { useQueries } from '@tanstack/react-query';
import { CircleCheck } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { useMe } from '../api/rights.ts';
import type { Project } from '../api/types.ts';
import { type Request, useSettled, useWaiting } from '../approvals/requests.ts';
import { Place } from '../environments/place.tsx';
import { useRestoreStatus } from '../restore/restore-banner.tsx';
import { Badge, messageOf } from '../ui/notice.tsx';
import { Failed, Loading } from '../ui/states.tsx';
import { fromNow } from '../ui/time.tsx';
import { CHECKS, type Concern } from './concerns.ts';

const SHOWN_AT_FIRST = 5;
const FRESH_MS = 60_000;

function concernOf({ title, project, env, address, isOwn, by, status, created_at, ...request }: Request): Concern {
  const base = { title, place: { project, env }, address };
  if (status === 'pending')
    return {
      ...base,
      detail: `${isOwn ? 'Waiting, sent' : `${by},`} ${fromNow(created_at)}`,
      tone: isOwn ? 'plain' : 'warn',
    };
  const outcome = [status, request.decided_by && `by ${request.decided_by}`].filter(Boolean).join(' ');
  return {
    ...base,
    detail: `Was ${outcome}${request.decision_reason ? `: ${request.decision_reason}` : ''}`,
    tone: status === 'denied' || status === 'rejected' ? 'bad' : 'good',
  };
}

/** It says that all is well only once every check has answered. */
export function Attention({ projects }: { projects: Project[] }): ReactNode {
  const me = useMe();
  const [waiting, settled] = [useWaiting(), useSettled()];
  const hasBanner = Boolean(useRestoreStatus()?.paused_since);
  const checks = CHECKS.filter(({ isFor }) => isFor(me));
  const results = useQueries({
    queries: checks.map(({ heading, find }) => ({
      queryKey: ['attention', heading, projects.map(({ name }) => name)],
      queryFn: () => find(me, projects),
      refetchInterval: FRESH_MS,
    })),
  });
  const isAnswer = ({ status }: Request): boolean => ['granted', 'denied', 'applied', 'rejected'].includes(status);
  const own = settled.data && [...(waiting.data ?? []), ...settled.data.filter(isAnswer)].filter(({ isOwn }) => isOwn);
  const topics = [
    {
      heading: 'Waiting for you',
      query: waiting,
      concerns: waiting.data?.filter((one) => one.isMineToDecide).map(concernOf),
    },
    ...results.map((query, index) => ({ heading: checks[index]?.heading ?? '', query, concerns: query.data })),
    { heading: 'Your requests', query: settled, concerns: own?.map(concernOf) },
  ];
  return (
    <>
      {topics.map(({ heading, query, concerns = [] }) =>
        query.error ? (
          <Failed key={heading} error={new Error(`${heading}: ${messageOf(query.error)}`)} retry={query.refetch} />
        ) : (
          concerns.length > 0 && <Topic key={heading} heading={heading} concerns={concerns} />
        ),
      )}
      {topics.some(({ query }) => query.isPending) && <Loading />}
      {topics.every(({ query, concerns }) => !query.error && concerns?.length === 0) && (
        <p className="card padded all-clear">
          <CircleCheck />
          Nothing {hasBanner && 'else'} needs your attention.
        </p>
      )}
    </>
  );
}

function Topic({ heading, concerns }: { heading: string; concerns: Concern[] }): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  const shown = concerns.slice(0, showsAll ? undefined : SHOWN_AT_FIRST).map((concern, id) => ({ ...concern, id }));
  return (
    <section className="card links" aria-label={heading}>
      <h3>
        {heading} <Badge>{concerns.length}</Badge>
      </h3>
      <ul>
        {shown.map(({ id, title, place, detail, address, tone }) => (
          <li key={id}>
            <Link href={address}>
              <i className={`dot ${tone}`} />
              <span>
                <strong>{title}</strong> <span className="muted small">{place && <Place {...place} />}</span>
              </span>{' '}
              <span className="muted small">{detail}</span>
            </Link>
          </li>
        ))}
      </ul>
      {concerns.length > SHOWN_AT_FIRST && (
        <button type="button" aria-expanded={showsAll} onClick={() => setShowsAll(!showsAll)}>
          {showsAll ? 'Show fewer' : `Show all ${concerns.length}`}
        </button>
      )}
    </section>
  );
}
