import { existsSync, globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { PERMISSIONS } from '../server/core/access/permissions.ts';
import { ALIASES, settings } from '../server/platform/config.ts';

const read = (file) => readFileSync(file, 'utf8');
const guides = globSync('docs/guides/*.md');
const pages = ['README.md', ...guides, ...globSync('docs/*.md')];
const rowsOf = (file) =>
  read(file)
    .split('\n')
    .filter((line) => line.startsWith('|'))
    .map((line) =>
      line
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );
const codeIn = (cell) => [...cell.matchAll(/`([^`]+)`/g)].map(([, code]) => code);

test('the permission table is the one that the server enforces', () => {
  const documented = rowsOf('docs/concepts.md')
    .filter((row) => row.length === 5 && codeIn(row[1]).length === 1)
    .map(([, name, needs, inProduction, key]) => [
      codeIn(name)[0],
      [needs, inProduction, codeIn(key), key.includes('login')],
    ]);
  const enforced = Object.entries(PERMISSIONS).map(([name, rule]) => [
    name,
    [rule.needs, rule.inProduction ?? '', rule.scopes, rule.loginOnly ?? false],
  ]);
  expect(Object.fromEntries(documented)).toEqual(Object.fromEntries(enforced));
});

test('every setting is documented, with its real default', () => {
  const rows = rowsOf('docs/configuration.md').filter(([names]) => names.startsWith('`KEYLOFT_'));
  const defaults = settings.parse({});
  const documented = {};
  for (const [names, fallback] of rows) {
    for (const [index, variable] of codeIn(names).entries()) {
      const name = variable.replace('KEYLOFT_', '');
      const literal = /^(`[^`<]+`(, )?)+$/.test(fallback);
      documented[name] = literal ? settings.shape[name].parse(codeIn(fallback)[index]) : defaults[name];
    }
  }
  expect(documented).toEqual(defaults);
  expect(Object.keys(documented).sort()).toEqual(Object.keys(settings.shape).sort());
  expect(Object.values(ALIASES).filter((alias) => !read('docs/configuration.md').includes(`\`${alias}\``))).toEqual([]);
});

test('every link and source path leads somewhere, and the README lists every page', () => {
  const anchorsOf = (file) =>
    [...read(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = pages.flatMap((page) => [
    ...[...read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)]
      .filter(([, path, anchor]) => {
        const file = path ? join(dirname(page), path) : page;
        return !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
    ...codeIn(read(page).replace(/```[\s\S]*?```/g, '')).filter(
      (code) => /^(server|client|integration-tests)\/[\w./-]+$/.test(code) && !existsSync(code),
    ),
  ]);
  expect(broken).toEqual([]);
  expect(pages.slice(1).filter((page) => !read('README.md').includes(`(${page})`))).toEqual([]);
});

test('every guide, and the README, is run by a test', () => {
  const tests = globSync('integration-tests/guides/*.test.ts').map(read).join();
  expect(['README.md', ...guides].filter((page) => !tests.includes(`openGuide('${page}'`))).toEqual([]);
});
