import type { AuditEntry } from '../api/types.ts';

const BARS = 48;
const MIN_SPAN_MS = BARS * 60_000;

export type Kind = 'refusal' | 'read' | 'other';

export type Bar = Record<Kind | 'start', number>;

export function kindOf(event: string): Kind {
  if (/denied$|reused$/.test(event)) return 'refusal';
  return /^secret\.(read\.allowed|pull\.allowed|reference\.resolved)$/.test(event) ? 'read' : 'other';
}

/** Counts entries in equal spans of time. The last span ends at the newest entry. */
export function barsOf(entries: Pick<AuditEntry, 'ts' | 'event_type'>[]): Bar[] {
  const times = entries.map(({ ts }) => Date.parse(ts));
  const end = Math.max(...times) + 1;
  const width = Math.ceil(Math.max(end - Math.min(...times), MIN_SPAN_MS) / BARS);
  const start = end - BARS * width;
  const bars = Array.from({ length: BARS }, (_, index) => ({
    start: start + index * width,
    refusal: 0,
    read: 0,
    other: 0,
  }));
  for (const { ts, event_type } of entries)
    (bars[Math.floor((Date.parse(ts) - start) / width)] as Bar)[kindOf(event_type)]++;
  return bars;
}
