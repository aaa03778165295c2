// Reads the fenced blocks of a page of the manual, so that a test runs what the reader sees.
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';

const FENCED = /^(<!-- not run: \S.*-->\n)? *(```+|~~~+)\w*\n([\s\S]*?)^ *\2$/gm;
const SYSTEM_FOLDER = /(?<=^|[\s="])\/(etc|var|srv)\//gm;

/** Every block, but for those that follow a line `<!-- not run: the reason -->`. */
export const blocksToRun = (markdown) =>
  [...markdown.matchAll(FENCED)].filter(([, mark]) => !mark).map(([, , , text]) => text);

/**
 * Hands out a page's blocks in order, and fails the test if any is left at its end. `addresses` maps each example address
 * to the test's own. Paths in /etc, /var and /srv move below `root`.
 */
export function openGuide(path, addresses, root?) {
  const blocks = blocksToRun(readFileSync(path, 'utf8'));
  onTestFinished(({ task }) => {
    if (task.result?.state !== 'fail') expect(blocks, `blocks of ${path} that are neither run nor marked`).toEqual([]);
  });

  function moved(_, folder) {
    mkdirSync(join(root, folder), { recursive: true });
    return `${root}/${folder}/`;
  }

  return {
    /** The next block, which must contain `words`. `blanks` fills in what the reader would, such as `<the key>`. */
    next(words, blanks = {}) {
      let text = blocks.shift();
      expect(text, `the next block of ${path}`).toContain(words);
      text = text.replace(SYSTEM_FOLDER, moved);
      for (const [example, real] of Object.entries({ ...addresses, ...blanks })) text = text.replaceAll(example, real);
      expect(text, 'an example address with nothing in its place').not.toMatch(/:\/\/\S*\.example\.com/);
      return text;
    },
  };
}
