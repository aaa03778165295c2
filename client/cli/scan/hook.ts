import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { shellQuoted } from '../../common/shell-quoted.ts';
import { failingTo } from '../files/user-files.ts';
import { say } from '../terminal/output.ts';
import { CliError } from '../usage/cli-error.ts';
import { gitText } from './git.ts';

const MARK = '# Written by keyloft scan --install-hook.';

const quoted = (words: string[]): string => words.map(shellQuoted).join(' ');

/** Makes git scan each change before it is committed, with these further arguments. It replaces only its own hook. */
export async function installHook(args: string[]): Promise<void> {
  const path = await gitText('rev-parse', '--git-path', 'hooks/pre-commit');
  const scan = `scan --staged ${quoted(args)}`;
  const present = await readFile(path, 'utf8').catch(() => MARK);
  if (!present.includes(MARK))
    throw new CliError(`${path} exists already.`, `Add this line to it: keyloft ${scan} || exit`);
  const script = `#!/bin/sh
${MARK}
if command -v keyloft > /dev/null; then exec keyloft ${scan}; fi
exec ${quoted([process.execPath, String(process.argv[1])])} ${scan}
`;
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, script, { mode: 0o755 }).catch(failingTo('write', path));
  say(`Wrote ${path}. It stops a commit that has a value, or cannot be scanned. To skip it: git commit --no-verify`);
}
