import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { globSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BIN } from '../support/server-process.ts';
import { timeAndPeak } from './measure.ts';
import { project, setStage } from './stage.ts';

const FILE_BYTES = 50_000;

/** Commits that each add a slice of this project's own source, with a value in the last. */
async function makeHistory(folder, megabytes, value) {
  const source = Buffer.concat(
    globSync(join(import.meta.dirname, '../../{server,client}/**/*.ts')).map((path) => readFileSync(path)),
  );
  execFileSync('git', ['init', '-q', folder]);
  const git = spawn('git', ['fast-import', '--quiet'], { cwd: folder, stdio: ['pipe', 'inherit', 'inherit'] });
  const commits = (megabytes * 1e6) / FILE_BYTES;
  for (let n = 1; n <= commits; n++) {
    const from = (n * 7919) % (source.length - FILE_BYTES);
    const data = Buffer.concat([source.subarray(from, from + FILE_BYTES), Buffer.from(n === commits ? value : '')]);
    const head = `commit refs/heads/main\ncommitter Bench <bench@example.com> ${n} +0000\ndata 0\n`;
    git.stdin.write(`${head}M 644 inline d${n % 64}/f${n}.ts\ndata ${data.length}\n`);
    if (!git.stdin.write(data)) await once(git.stdin, 'drain');
  }
  git.stdin.end();
  await once(git, 'close');
}

export async function scan(resources) {
  const { api, server, token, folder } = await setStage(resources);
  const environments = ['env0', 'env1', 'env2', 'env3'];
  const pulled = await Promise.all(environments.map((env) => api.secrets.pull({ project, env })));
  const values = pulled.flatMap(({ secrets }) => Object.values(secrets));
  writeFileSync(join(folder, 'values'), values.join('\n'));
  const env = { PATH: process.env.PATH, HOME: folder, KEYLOFT_URL: server.url, KEYLOFT_TOKEN: token };

  const rows = {};
  for (const megabytes of [20, 200, 600]) {
    const cwd = join(folder, `history${megabytes}`);
    await makeHistory(cwd, megabytes, values[0]);
    const run = (expected, program, ...args) => {
      const child = spawn(program, args, { cwd, env, stdio: 'ignore' });
      return timeAndPeak(child.pid, async () => {
        const [code] = await once(child, 'close');
        if (code !== expected) throw new Error(`${program} missed the value, and exited with ${code}.`);
      });
    };
    rows[`git log -p | grep, ${megabytes} MB`] = {
      seconds: (await run(0, 'sh', '-c', 'git log -p --all | grep -acFf ../values')).seconds,
    };
    rows[`scan, ${megabytes} MB`] = await run(
      3,
      process.execPath,
      BIN,
      'scan',
      '--history',
      '-p',
      project,
      '-e',
      environments.join(),
    );
  }
  console.table(rows);
}
