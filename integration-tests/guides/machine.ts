// A reader's machine: bash on a real terminal, so that commands ask their questions as they would ask a person.
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { expect, vi } from 'vitest';
import { BIN, newCli } from '../support/cli.ts';
import { findTool, lacks } from '../support/system-tools.ts';

/** A question, with the line to type or with a function that is given the match. */
type Answer = [RegExp, string | ((match: RegExpExecArray) => unknown)];

export const PATIENCE = { timeout: 40_000, interval: 25 };

export const lacksTools = (...more) => ['script', 'bash', ...more].some((tool) => lacks(tool, findTool(tool)));

/** Runs each file that it is given in the same shell, and stops that file at its first failed command. */
const SHELL = `
stty cols 200 rows 50
set -o errtrace -o pipefail
while read -r file; do
  trap 'status=$?; trap - ERR; return $status' ERR
  . "$file"
  printf '\\n[exit %s]\\n' $?
done`;

const QUIET = { NO_COLOR: '1', PAGER: 'cat', npm_config_offline: 'true', npm_config_update_notifier: 'false' };

/** With `installed` false, it has no `keyloft` until `npm install --global` brings one. */
export function newMachine(variables = {}, { installed = true } = {}) {
  const cli = newCli({ ...QUIET, ...variables });
  const bin = join(cli.home, 'bin');
  mkdirSync(bin);
  Object.assign(cli.env, { PATH: `${bin}:${process.env.PATH}`, npm_config_prefix: cli.home });
  symlinkSync(process.execPath, join(bin, 'node'));
  if (installed) symlinkSync(BIN, join(bin, 'keyloft'));

  /** Stands in for another product's program, which must be called with exactly one of the arguments in `scripts`. */
  function standIn(name, scripts: Record<string, string>) {
    const cases = Object.entries(scripts).map(([args, script]) => `${args === '*' ? '*' : `'${args}'`}) ${script}\n;;`);
    const text = ['#!/bin/sh', 'case "$*" in', ...cases, `*) echo "Unexpected: ${name} $*" >&2; exit 64 ;;`, 'esac'];
    writeFileSync(join(bin, name), text.join('\n'), { mode: 0o755 });
  }
  standIn('xdg-open', { '*': 'true' });

  let shell;
  /** Runs commands, answers their questions in order, and gives the exit code and the output. */
  async function attempt(commands, answers: Answer[] = []) {
    writeFileSync(join(cli.home, 'shell'), SHELL);
    writeFileSync(join(cli.home, 'commands'), commands);
    shell ??= cli.startProgram('script', ['--quiet', '--echo=never', '--command', 'bash ~/shell', '/dev/null']);
    shell.output.stdout = '';
    shell.child.stdin.write(`${join(cli.home, 'commands')}\n`);
    const screen = () => stripVTControlCharacters(shell.output.stdout).replaceAll('\r', '');
    const shown = (pattern, from = 0) =>
      vi.waitFor(() => {
        const match = pattern.exec(screen().slice(from));
        if (!match && !/^\[exit \d+\]$/m.test(screen())) throw new Error(`Waited for ${pattern} in:\n${screen()}`);
        return match;
      }, PATIENCE);

    let read = 0;
    for (const [question, answer] of answers) {
      const match = await shown(question, read);
      if (!match) throw new Error(`${commands}\nnever asked ${question}:\n${screen()}`);
      read += match.index + match[0].length;
      if (typeof answer === 'function') await answer(match);
      else shell.child.stdin.write(`${answer}\r`);
    }
    const [, output, code] = await shown(/^([\s\S]*)\n\[exit (\d+)\]\n/);
    return { code: Number(code), output };
  }

  /** Every command must succeed. Gives all that the terminal showed. */
  async function sh(commands, answers?) {
    const { code, output } = await attempt(commands, answers);
    expect(code, `${commands}\n${output}`).toBe(0);
    return output;
  }

  /** Types statements into psql, which stops at the first error. */
  function psql(url, statements, answers?) {
    writeFileSync(join(cli.home, 'statements'), statements);
    return sh(`psql '${url}' --set ON_ERROR_STOP=1 --file ~/statements`, answers);
  }

  return { ...cli, standIn, attempt, sh, psql };
}

/** The answer to `keyloft login`: `person` approves its code, as they would in the console. */
export const approvedBy = (person) => [
  /authorize\?code=(\S+)\n/,
  ([, user_code]) => person.api.devices.approve({ user_code }),
];

/** The answers to psql's `\password`. */
export const newPassword = (password) => [
  [/Enter new password.*: /, password],
  [/Enter it again: /, password],
];
