import type { ReactNode } from 'react';
import type { AuditEntry } from '../api/types.ts';
import { count } from '../ui/amounts.ts';
import { Badge, type Tone } from '../ui/notice.tsx';
import { exactTime } from '../ui/time.tsx';
import { type Bar, barsOf, type Kind } from './activity.ts';

export const TONES: Record<Kind, Tone> = { refusal: 'bad', read: 'good', other: 'plain' };

const NOUNS: Record<Kind, string> = { refusal: 'refusal', read: 'read', other: 'other event' };
const KINDS = ['refusal', 'read', 'other'] as const;

/** `partial` says that older entries match too. */
export function ActivityChart({ entries, partial }: { entries: AuditEntry[]; partial: boolean }): ReactNode {
  const [newest] = entries;
  if (!newest) return null;
  const bars = barsOf(entries);
  const tallest = Math.max(...bars.map(({ refusal, read, other }) => refusal + read + other));
  const total = (kind: Kind): number => bars.reduce((sum, bar) => sum + bar[kind], 0);
  const describe = (bar: Bar): string =>
    `From ${exactTime.format(bar.start)}: ${KINDS.map((kind) => count(bar[kind], NOUNS[kind])).join(', ')}`;

  return (
    <figure className="card padded chart stack tight">
      <figcaption className="row spread">
        <strong>
          {partial && 'The latest '}
          {count(entries.length, 'entry', 'entries')}
        </strong>
        <span className="row">
          {KINDS.map((kind) => (
            <Badge key={kind} tone={TONES[kind]}>
              {count(total(kind), NOUNS[kind])}
            </Badge>
          ))}
        </span>
      </figcaption>
      <div className="bars" aria-hidden>
        {bars.map((bar) => (
          <div key={bar.start} title={describe(bar)}>
            {KINDS.filter((kind) => bar[kind] > 0).map((kind) => (
              <i key={kind} className={TONES[kind]} style={{ height: `${(100 * bar[kind]) / tallest}%` }} />
            ))}
          </div>
        ))}
      </div>
      <div className="row spread muted small">
        <span>{exactTime.format(bars[0]?.start)}</span>
        <span>{exactTime.format(new Date(newest.ts))}</span>
      </div>
    </figure>
  );
}
