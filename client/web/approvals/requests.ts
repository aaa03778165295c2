// Requests to read and proposed changes, in the one shape that the inbox lists.
import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import { useSyncExternalStore } from 'react';
import { paginate } from '../../sdk/index.ts';
import { collect } from '../api/cache.ts';
import { isMember, leads, useMe } from '../api/rights.ts';
import { api } from '../api/session.ts';
import type { Approval, ChangeRequest, Me } from '../api/types.ts';
import { approvalAddress, changeAddress } from '../ui/addresses.ts';
import { count } from '../ui/amounts.ts';
import { DAY_S } from '../ui/time.tsx';
import { awaitingLogin } from '../ui/unsaved.ts';

export const POLL_MS = 15_000;

export type Request = (Approval | ChangeRequest) & {
  address: string;
  /** Such as "Read API_KEY". */
  title: string;
  /** Who made it. */
  by: string;
  isOwn: boolean;
  isMineToDecide: boolean;
};

export const isChange = (one: Approval | ChangeRequest): one is ChangeRequest => 'edits' in one;

function describe(one: Approval | ChangeRequest): Pick<Request, 'address' | 'title' | 'by'> & { byId: string } {
  if (!isChange(one)) {
    const title = `Read ${one.key ?? 'every value'}`;
    return { address: approvalAddress(one.id), title, by: one.requester_email, byId: one.requester_id };
  }
  const title = `Change ${one.edits.length === 1 ? one.edits[0]?.key : count(one.edits.length, 'key')}`;
  return { address: changeAddress(one.id), title, by: one.author_name ?? one.author_id, byId: one.author_id };
}

export function asRequest(me: Me, one: Approval | ChangeRequest): Request {
  const { byId, ...words } = describe(one);
  const isOwn = byId === me.id;
  return { ...one, ...words, isOwn, isMineToDecide: !isOwn && one.status === 'pending' && leads(me, one.project) };
}

/** Newest first. */
export function asRequests(me: Me, all: (Approval | ChangeRequest)[]): Request[] {
  return all.map((one) => asRequest(me, one)).sort((a, b) => b.created_at.localeCompare(a.created_at));
}

async function fetchWaiting(): Promise<(Approval | ChangeRequest)[]> {
  const pending = { status: 'pending', limit: 1000 } as const;
  const lists = [collect(paginate(api.approvals.list, pending)), collect(paginate(api.changes.list, pending))] as const;
  return (await Promise.all(lists)).flat();
}

/** All that is undecided. It is also fetched while the tab is in the background, for the count in its title. */
export function useWaiting(): UseQueryResult<Request[]> {
  const me = useMe();
  const isPaused = useSyncExternalStore(awaitingLogin.subscribe, awaitingLogin.get);
  return useQuery({
    queryKey: ['approvals', 'waiting'],
    queryFn: fetchWaiting,
    select: (all) => asRequests(me, all),
    refetchInterval: POLL_MS,
    refetchIntervalInBackground: !isPaused,
    enabled: isMember(me),
  });
}

const RECENT_MS = 7 * DAY_S * 1000;

/** What was decided, or ran out, in the last week, among the newest hundred of each kind. */
export function useSettled(project?: string): UseQueryResult<Request[]> {
  const me = useMe();
  const settledAt = ({ decided_at, expires_at }: Request): number => Date.parse(decided_at ?? expires_at);
  return useQuery({
    queryKey: ['approvals', 'latest', project],
    async queryFn() {
      const [{ approvals }, { changes }] = await Promise.all([
        api.approvals.list({ project }),
        api.changes.list({ project }),
      ]);
      return [...approvals, ...changes];
    },
    select: (all) =>
      asRequests(me, all)
        .filter((one) => one.status !== 'pending' && settledAt(one) > Date.now() - RECENT_MS)
        .sort((a, b) => settledAt(b) - settledAt(a)),
    refetchInterval: POLL_MS,
  });
}
