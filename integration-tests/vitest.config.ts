import { globSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

const root = join(import.meta.dirname, '..');

// These start and kill whole servers, drive a browser, wait out timeouts or generate their input.
// `npm run test:slow` runs them alone.
const SLOW = new RegExp(
  '^(server/platform/database/embedded/|client/cli/bin|' +
    'integration-tests/(faults/|operations/|databases/|guides/|agents/(proxy-|sql)|' +
    'key-rotation|history-model|exposure/model|cli/first-run|web/browser))',
);

const files = globSync('{server,client,.ci,integration-tests}/**/*.test.ts', { cwd: root }).filter(
  (path) => SLOW.test(path) === Boolean(process.env.KEYLOFT_TEST_SLOW),
);
const mocking = files.filter((path) => /vi\.(mock|doMock)\(/.test(readFileSync(join(root, path), 'utf8')));

/** The longest file of each set starts first, so that no core waits for it at the end. */
class LongestFirst extends BaseSequencer {
  override async sort(all) {
    const isLong = ({ moduleId }) => /\/(browser|matrix)\.test\.ts$/.test(moduleId);
    return (await super.sort(all)).toSorted((a, b) => Number(isLong(b)) - Number(isLong(a)));
  }
}

export default defineConfig({
  root,
  test: {
    // One more than the cores, since a test often waits for another process.
    maxWorkers: Math.min(availableParallelism() + 1, 4),
    testTimeout: 60_000,
    hookTimeout: 60_000,
    sequence: { sequencer: LongestFirst },
    projects: [
      // A file that replaces a module needs a process of its own.
      { extends: true, test: { name: 'mocking', include: mocking } },
      {
        extends: true,
        test: {
          name: 'tests',
          include: files.filter((path) => !mocking.includes(path)),
          globalSetup: 'integration-tests/support/postgres.ts',
          // Each file has its own server and database, so files share the modules, which Node itself loads.
          isolate: false,
          experimental: { viteModuleRunner: false, nodeLoader: false },
          // Little here runs for long enough to repay the optimising compiler, or threads that collect garbage.
          execArgv: ['--no-turbofan', '--single-threaded-gc', '--min-semi-space-size=32', '--max-semi-space-size=32'],
          unstubEnvs: true,
        },
      },
    ],
  },
});
