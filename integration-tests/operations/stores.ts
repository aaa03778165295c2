import { expect } from 'vitest';
import { newCli } from '../support/cli.ts';
import { newStore, sqlOn } from '../support/keyloft.ts';

/** The variables of an empty database, with the master key of `keyloft`. */
export const emptyStoreFor = async (keyloft) => ({
  ...(await newStore()),
  KEYLOFT_MASTER_KEY: keyloft.variables.KEYLOFT_MASTER_KEY,
});

/** Backs `keyloft` up and restores it. Gives the copy's variables, and what the restore said. */
export async function restoredFrom(keyloft) {
  const [cli, store] = [newCli(), await emptyStoreFor(keyloft)];
  await cli.ok(['admin', 'backup', 'file'], { env: keyloft.variables });
  const { code, stderr } = await cli.run(['admin', 'restore', 'file'], { env: store });
  expect({ code, stderr }).toMatchObject({ code: 0 });
  return { store, said: stderr };
}

export async function tablesIn({ KEYLOFT_DATABASE_URL: url }) {
  const tables = await sqlOn(url, `select tablename from pg_tables where schemaname = 'public' order by 1`);
  return tables.map(({ tablename }) => tablename);
}
