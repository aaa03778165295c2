import { z } from 'zod';
import type { EnvironmentPermit } from '../../core/access/authorise.ts';
import type { Call } from '../../core/rpc/call.ts';
import { invalid } from '../../platform/errors.ts';
import { text } from '../../platform/fields.ts';
import { mayReachPrivately } from '../targets/private-reach.ts';
import { printable, serverAddress } from '../targets/targets.ts';
import type { Address } from './entities.ts';
import { inspect } from './postgres.ts';
import { type AdminLogin, DatabaseFault, destinationOfDatabase, inLineFor, withSession } from './sessions.ts';

const identifier = printable.refine((text) => Buffer.byteLength(text) <= 63, 'must be at most 63 bytes');

export const connection = z.strictObject({
  ...serverAddress,
  database: identifier.describe('The database on that server.'),
  user: identifier.describe('An admin that can make and end users. It need not be a superuser.'),
  password: text(1024).meta({ format: 'password' }),
  role: identifier.describe('A role with no LOGIN, whose rights each user gets.'),
});

interface Proved {
  address: Address;
  login: AdminLogin;
  warnings: string[];
}

const FAULTY_FIELDS: Record<string, string> = {
  'authentication failed': 'password',
  'database not found': 'database',
  'tls failed': 'tls',
};

/** Signs in as the admin, and refuses a login or a role that could not serve leases. `users` are those that it must still manage. */
export async function prove(
  call: Call,
  permit: EnvironmentPermit,
  { user, password, ...given }: z.output<typeof connection>,
  users: string[] = [],
): Promise<Proved> {
  if (given.ca && (given.tls ?? 'verify') !== 'verify') throw invalid('ca', 'is used only when tls is verify');
  const address = { ...given, allowPrivate: await mayReachPrivately(call, permit, destinationOfDatabase(given)) };
  const login = { user, password };
  const { roleProblem, grants, warnings } = await inLineFor(permit.environment.id, () =>
    withSession(address, login, (client) => inspect(client, address, users)),
  ).catch((error: unknown) => {
    const field = error instanceof DatabaseFault && FAULTY_FIELDS[error.reason];
    throw field ? invalid(field, `the database was reached, but ${error.reason}`) : error;
  });
  if (roleProblem) throw invalid('role', roleProblem);
  if (grants.length > 0)
    throw invalid('user', `cannot make and end users yet. As a superuser, run: ${grants.join(' ')}`);
  return { address, login, warnings };
}
