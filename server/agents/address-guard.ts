import { isIP } from 'node:net';
import { classifyAddress } from './address-class.ts';
import { Refusal } from './refusal.ts';
import { resolveName } from './resolve-name.ts';
import type { BoundTarget } from './targets.ts';
import { canonicalHost, hostOf, portOf } from './urls.ts';

/** Gives every address of a host name, and none for a name that does not resolve. */
type Resolver = (host: string) => Promise<string[]>;

export interface GuardOptions {
  /** Whether private and loopback addresses may be reached. */
  allowPrivate: boolean;
  resolve?: Resolver;
}

/** The canonical host and the port of a target. */
export function endpointOf(target: BoundTarget): { host: string; port: number } {
  if (target.tester !== 'http') return { host: canonicalHost(target.host) ?? target.host, port: target.port };
  const url = new URL(target.url);
  return { host: hostOf(url), port: portOf(url) };
}

/**
 * Resolves a target once, and refuses it unless every one of its addresses is permitted. A name that does not resolve
 * gives none. Connect to these addresses and never to the name, which may answer differently the next time.
 */
export async function permittedAddresses(
  target: BoundTarget,
  { allowPrivate, resolve = resolveName }: GuardOptions,
): Promise<string[]> {
  const { host } = endpointOf(target);
  const addresses = isIP(host) ? [host] : await resolve(host);
  const classes = addresses.map((address) => (isIP(address) ? classifyAddress(address) : 'forbidden'));
  const field = target.tester === 'http' ? 'url' : 'host';
  if (classes.includes('forbidden')) {
    const message = 'Link-local, cloud metadata, multicast and unspecified addresses are never reached.';
    throw new Refusal('address_forbidden', field, message);
  }
  if (classes.includes('private') && !allowPrivate) {
    throw new Refusal('address_private', field, 'The host has a private or loopback address, which takes an admin.');
  }
  return addresses;
}

/**
 * Says where a target leads at the moment it is bound, and refuses one that is forbidden. The name may lead elsewhere
 * later, so only a binding that an admin made may ever be used with `allowPrivate`.
 */
export async function classifyTarget(
  target: BoundTarget,
  resolve?: Resolver,
): Promise<'public' | 'private' | 'unresolved'> {
  const addresses = await permittedAddresses(target, { allowPrivate: true, resolve });
  if (addresses.length === 0) return 'unresolved';
  return addresses.every((address) => classifyAddress(address) === 'public') ? 'public' : 'private';
}
