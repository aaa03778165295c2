// As under systemd's DynamicUser, or a container's arbitrary user id.
import { expect, test } from 'vitest';
import { newStore } from '../support/keyloft.ts';
import { BIN, serve, startNode } from '../support/server-process.ts';

// Node's `homedir` throws for such a user. A real one could not be relied on to read this checkout.
const LOSE_HOME = `import os from 'node:os';
  import { syncBuiltinESMExports } from 'node:module';
  os.homedir = () => { throw new Error('uv_os_homedir returned ENOENT'); };
  syncBuiltinESMExports();`;
const HOMELESS = { NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(LOSE_HOME)}` };

test('a user with no home folder can serve an external database', async () => {
  await using server = await serve({ ...(await newStore()), ...HOMELESS });
  expect((await fetch(`${server.url}/readyz`)).status).toBe(200);
});

test.skipIf(process.platform === 'win32')('for the embedded one, they are told to name a folder', async () => {
  await using server = startNode([BIN, 'serve'], HOMELESS);
  expect([await server.ended, server.output.stderr]).toEqual([1, expect.stringContaining('Set KEYLOFT_DATA_DIR')]);
});
