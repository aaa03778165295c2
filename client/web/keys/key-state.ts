import type { Key } from '../api/types.ts';

const isAhead = (time: string): boolean => Date.parse(time) > Date.now();

/** A replaced key has been rotated, and still works for a while. */
export function stateOf({ revoked_at, grace_until, expires_at }: Key): 'working' | 'replaced' | 'revoked' | 'expired' {
  if (expires_at && !isAhead(expires_at)) return 'expired';
  if (!revoked_at) return 'working';
  return grace_until && isAhead(grace_until) ? 'replaced' : 'revoked';
}

export const hasEnded = (key: Key): boolean => stateOf(key) === 'revoked' || stateOf(key) === 'expired';
