import type { Principal } from '../access/principal.ts';
import { callerIdOf } from '../access/principal.ts';
import type { AnyCall } from './call.ts';

/** Whose share of a budget is charged. Strangers have one between them, since there can be any number. */
export function accountOf(principal: Principal | null): string {
  if (!principal || principal.user?.orgRole === 'guest') return 'strangers';
  return callerIdOf(principal);
}

/** Call it before loading much data for a reply. The room is held until the reply, which goes in pieces, is sent. */
export async function makeRoom({ ctx, services, principal }: AnyCall, bytes: number): Promise<void> {
  const free = await services.room.replies.take(accountOf(principal), bytes);
  (ctx.reply.held ??= []).push(free);
}
