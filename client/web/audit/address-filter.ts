import type { Client } from '../../sdk/index.ts';
import { useAddressState } from '../ui/address-state.ts';

/** As the address and the controls hold it: blank for any, and days as YYYY-MM-DD in the viewer's time zone. */
export const NO_FILTER = { project: '', env: '', key: '', actor: '', event: '', from: '', to: '' };

export type Filter = typeof NO_FILTER;

/** In place of a project: the operator's log of events that belong to no organisation. No project can have this name. */
export const SERVER_LOG = '(server)';

export function useAddressFilter(): [filter: Filter, set: (filter: Filter) => void] {
  const parts = Object.entries({
    project: useAddressState('project'),
    env: useAddressState('env'),
    key: useAddressState('key'),
    actor: useAddressState('actor'),
    event: useAddressState('event'),
    from: useAddressState('from'),
    to: useAddressState('to'),
  }) as [keyof Filter, ReturnType<typeof useAddressState>][];
  function set(next: Filter): void {
    for (const [name, [value, setValue]] of parts) if (next[name] !== value) setValue(next[name]);
  }
  return [Object.fromEntries(parts.map(([name, [value]]) => [name, value])) as Filter, set];
}

/** A year that is still being typed, such as 0020, is no filter yet. Nor is a mistyped day in an address. */
function instant(day: string, time: string): string | undefined {
  const date = new Date(`${day}T${time}`);
  return /^2\d{3}-/.test(day) && !Number.isNaN(date.getTime()) ? date.toISOString() : undefined;
}

export function queryFor({
  project,
  env,
  key,
  actor,
  event,
  from,
  to,
}: Filter): Exclude<Parameters<Client['audit']['list']>[0], void> {
  return {
    ...(project === SERVER_LOG ? { chain: 'server' } : { project: project || undefined }),
    env: env || undefined,
    key: key || undefined,
    actor: actor || undefined,
    event: event || undefined,
    since: instant(from, '00:00:00.000'),
    until: instant(to, '23:59:59.999'),
    order: 'desc',
  };
}
