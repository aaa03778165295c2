import { z } from 'zod';
import type { EnvironmentPermit } from '../../core/access/authorise.ts';
import type { Call } from '../../core/rpc/call.ts';
import { createBound } from '../../platform/bounded.ts';
import { permittedAddresses } from '../../platform/outbound/address-guard.ts';
import type { LinkOptions } from '../../platform/outbound/link.ts';
import { type FoundSecret, findSecret, revealSecret, type WantedSecret } from '../secrets/reveal.ts';
import { alias, parseAlias } from '../secrets/store/alias.ts';
import { Secret } from '../secrets/store/entities.ts';
import { partsOf } from '../secrets/store/template.ts';
import { destinationOf } from '../targets/destination.ts';
import { asDenial } from '../targets/refusal-errors.ts';
import { type Binding, type BoundTarget, binding } from '../targets/targets.ts';
import { requireUntripped, settleTrip } from './tripwires.ts';

/** Each holds a socket and up to 2 MiB for as long as its target likes, so they get few of a node's places. */
const sendings = createBound(128);

/** What the audit entry of every sending says. */
export const sendingFacts = {
  alias: z.string(),
  secret_id: z.string(),
  version: z.int(),
  /** False where the caller named a place of their own. */
  bound: z.boolean(),
  bound_by: binding.shape.bound_by,
};

export interface Sending<Result> {
  permit: EnvironmentPermit<'secret.use'>;
  key: string;
  /** Where the caller asked for it to go, for the record of a denial. */
  destination: string | undefined;
  timeoutMs: number;
  /** Picks the target, and refuses whatever can be refused without the value. */
  choose(bindings: Binding[]): Binding;
  record(facts: z.output<z.ZodObject<typeof sendingFacts>>, target: BoundTarget): Promise<void>;
  send(
    options: LinkOptions & { target: BoundTarget; secret: string; parts: string[]; found: FoundSecret },
  ): Promise<Result>;
}

/**
 * Sends a secret to a target on behalf of a caller who does not get to see it. The value is unsealed only once the
 * target and its addresses have passed, and leaves only once its audit entry is durable.
 */
export function sendSecret<Result>(call: Call, sending: Sending<Result>): Promise<Result> {
  return sendings(() => checkAndSend(call, sending));
}

async function checkAndSend<Result>(call: Call, sending: Sending<Result>): Promise<Result> {
  const { permit, key, destination } = sending;
  const { found, bindings } = await findWithBindings(call, { permit, key });
  try {
    await requireUntripped(call, found);
    const chosen = sending.choose(bindings);
    const { target, allow_private: allowPrivate, bound_by } = chosen;
    const deadline = performance.now() + sending.timeoutMs;
    const addresses = await permittedAddresses(destinationOf(target), { allowPrivate });
    const timeoutMs = Math.max(1, deadline - performance.now());
    const facts = {
      alias: found.alias,
      secret_id: found.id,
      version: found.version,
      bound: bindings.includes(chosen),
      ...(bound_by && { bound_by }),
    };
    const secret = await revealSecret(call, found, () => sending.record(facts, target));
    const parts = partsOf(secret, found.stored.link);
    return await sending.send({
      target,
      secret,
      parts,
      found,
      allowPrivate,
      timeoutMs,
      resolve: async () => addresses,
    });
  } catch (thrown) {
    throw await settleRefusal(call, found, destination, thrown);
  }
}

/** Makes a refusal the API's error. If it is for a part of the secret in a reply, that trips the wire first. */
export async function settleRefusal(
  call: Call,
  found: FoundSecret,
  destination: string | undefined,
  thrown: unknown,
): Promise<unknown> {
  const { permit, alias } = found;
  const settled = await settleTrip(call, found, destination, thrown);
  return asDenial(settled, { principal: call.principal, permit, alias, destination });
}

/** A value and the targets that it had at one moment. A value that is replaced must not reach its successor's. */
async function findWithBindings(
  call: Call,
  wanted: WantedSecret,
): Promise<{ found: FoundSecret; bindings: Binding[] }> {
  const found = await findSecret(call, wanted);
  const unchanged = await call.em.findOne(Secret, { id: found.id, version: found.version }, { fields: ['bindings'] });
  return unchanged ? { found, bindings: unchanged.bindings } : findWithBindings(call, wanted);
}

/** The binding of the target that `find` picks. */
export function pickBinding(
  bindings: Binding[],
  find: (targets: BoundTarget[]) => BoundTarget | undefined,
): Binding | undefined {
  const picked = find(bindings.map(({ target }) => target));
  return bindings.find(({ target }) => target === picked);
}

/** The arguments of an MCP tool, which names its secret by alias, as the input of a procedure at that secret. */
export function byAlias(shape: z.ZodRawShape): z.ZodType {
  return z.strictObject({ alias, ...shape }).transform(({ alias, ...rest }) => ({ ...rest, ...parseAlias(alias) }));
}
