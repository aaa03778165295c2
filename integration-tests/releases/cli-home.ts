// A person's home, with the files that the CLI stores in it. Plain Node runs this file too, to make a fixture.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { BIN, scratchFolder } from '../support/server-process.ts';

/** The files are bound to their server's address, so these stand for whichever port a command is given. */
export const SERVERS = { login: 'http://login.invalid', token: 'http://token.invalid' };

/** Runs in the CLI's process: stops its clock, and sends every connection to a port on loopback. */
const preload = (now, port) => `
  import { Socket } from 'node:net';
  Date.now = () => ${new Date(now).getTime()};
  const { connect } = Socket.prototype;
  Socket.prototype.connect = function (...args) {
    Object.assign(args.flat()[0], { host: '127.0.0.1', port: ${port} });
    return connect.apply(this, args);
  };`;

/** Two things depend on where the home is. In `files` and `read()` they are `<home>` and `<checkout>`. */
export async function cliHome({ now, environmentId, files = {} }) {
  const scratch = await scratchFolder();
  const home = realpathSync(scratch.path);
  const cwd = join(home, 'work');
  // As the first release named a checkout's record. Later ones must still find it there.
  const checkout = createHash('sha256').update(`${environmentId} ${cwd}`).digest('hex');
  const placed = (text) => text.replaceAll('<home>', home).replaceAll('<checkout>', checkout);
  const portable = (text) => text.replaceAll(home, '<home>').replaceAll(checkout, '<checkout>');

  mkdirSync(cwd);
  for (const [name, text] of Object.entries(files)) {
    const path = join(home, placed(name));
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, placed(text), { mode: 0o600 });
  }

  const run = (port, args, input = '') =>
    new Promise((resolve) => {
      const node = [`--import=data:text/javascript,${encodeURIComponent(preload(now, port))}`, BIN, ...args];
      const env = { PATH: process.env.PATH, HOME: home };
      const ended = (error, stdout, stderr) => resolve({ code: error ? error.code : 0, stdout, stderr });
      execFile(process.execPath, node, { cwd, env }, ended).stdin.end(input);
    });

  const read = () =>
    Object.fromEntries(
      readdirSync(home, { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map((entry) => relative(home, join(entry.parentPath, entry.name)))
        .filter((name) => !name.startsWith('.cache'))
        .map((name) => [portable(name), portable(readFileSync(join(home, name), 'utf8'))]),
    );

  return { run, read, [Symbol.asyncDispose]: scratch[Symbol.asyncDispose] };
}
