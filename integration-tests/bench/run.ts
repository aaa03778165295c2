// npm run bench -- [benchmark...]

import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { consoleEdit } from './console.ts';
import { distant, pooled } from './distant.ts';
import { exposure } from './exposure.ts';
import { large } from './large-pulls.ts';
import { leases } from './leases.ts';
import { download, events, guesses } from './proxy.ts';
import { scale } from './scale.ts';
import { scan } from './scan.ts';
import { memory, pull, push, read } from './speed.ts';
import { links, notify } from './workflows.ts';

const cli = () => execFileSync(process.execPath, [join(import.meta.dirname, 'cli-start.ts')], { stdio: 'inherit' });

const BENCHMARKS = {
  read,
  pull,
  push,
  distant,
  pooled,
  cli,
  large,
  scan,
  exposure,
  links,
  notify,
  leases,
  download,
  events,
  guesses,
  console: consoleEdit,
  scale,
  memory,
};
const QUICK = ['read', 'pull', 'push', 'distant', 'cli', 'large'];

const names = process.argv.length > 2 ? process.argv.slice(2) : QUICK;
if (!names.every((name) => Object.hasOwn(BENCHMARKS, name))) {
  console.error(`The benchmarks are: ${Object.keys(BENCHMARKS).join(', ')}.`);
  process.exit(2);
}

console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.versions.node}`);
for (const name of names) {
  console.log(`\n${name}`);
  await using resources = new AsyncDisposableStack();
  await BENCHMARKS[name](resources);
}
