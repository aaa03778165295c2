import { expect, test } from 'vitest';
import { blocksToRun } from './guide.ts';
import { lacksTools, newMachine } from './machine.ts';

test('a block is left out only by a mark that gives a reason', () => {
  const page = [
    '```sh\nplain\n```',
    '<!-- not run: it needs a cluster. -->\n```sh\nmarked\n```',
    '<!-- not run: -->\n```\nno reason\n```',
    '1. A step\n\n   ~~~sh\n   in a list\n   ~~~',
  ];
  expect(blocksToRun(page.join('\n\n')).map((text) => text.trim())).toEqual(['plain', 'no reason', 'in a list']);
});

test.skipIf(lacksTools())('a block stops at any failed command, and the shell keeps its variables', async () => {
  const machine = newMachine();
  await machine.sh('KEPT=yes');
  for (const failing of ['false', 'false | true', '(false; true)', 'A=$(false)'])
    expect(await machine.attempt(`${failing}\necho went on`)).toEqual({ code: 1, output: '' });
  expect(await machine.sh('read -rp "Name? " name; echo "$KEPT $name"', [[/Name\? /, 'typed']])).toMatch('yes typed');
});
