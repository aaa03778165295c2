// A caller who times an endpoint that echoes must learn nothing. A clock would make the test flaky, so it counts steps.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createGuard, maskText } from '../../server/features/redaction/reply-guard.ts';
import { ENCODERS } from '../support/encoders.ts';

const LONG = ['Zk3/9Qw1+r7Tx5Bn2Hs8Yd4M=6Fj0Ap1Ue9G', 'Vm8/2Lc5+t1Rp4Ks7Gd3Xa9N=0Ej6Bu2Wf5H'];
const SHORT = ['hunter2/77', 'walrus9/41'];
const SPELLINGS = {
  plain: (text) => text,
  escaped: ENCODERS['he, everything in decimal'],
  'escaped twice': (text) => ENCODERS.querystring(ENCODERS.querystring(text)),
  folded: (text) => text.replace(/.{5}/g, '$&\n  '),
  base64: (text) => btoa(text.slice(0, 9)),
  hex: (text) => Buffer.from(text.slice(0, 9)).toString('hex').replace(/../g, '$&:'),
};

test('the guard takes the same steps whether or not the text resembles the value', () => {
  const cases = Object.values(SPELLINGS).flatMap((spell) =>
    [
      [LONG, LONG[0].slice(0, 4)],
      [LONG, LONG[0].slice(0, 15)],
      [LONG, LONG[0].slice(10, 25)],
      [SHORT, SHORT[0].slice(0, -1)],
    ].map(([values, guess]) => ({ values, text: `${spell(guess)}qq`.repeat(20) })),
  );
  const input = JSON.stringify(cases);
  const results = JSON.parse(execFileSync(process.execPath, [join(import.meta.dirname, 'count-steps.ts')], { input }));
  expect(results.map(([right]) => right.shown)).toEqual(cases.map(({ text }) => text));
  for (const [right, wrong] of results) {
    expect(Object.keys(right.steps).length).toBeGreaterThan(10);
    expect(right.steps).toEqual(wrong.steps);
  }
});

test('values that follow each other closely are each masked', () => {
  const guard = createGuard({ values: [LONG[0]], wires: [LONG[0]] });
  for (const between of ['', ' ', '"', '\n', '%22'])
    expect(maskText(Array(3).fill(LONG[0]).join(between), guard)).toBe(Array(3).fill('[REDACTED]').join(between));
});

test('any 16 bytes trip the wire in base64 and in hex, wherever they begin', () => {
  const guard = createGuard({ values: [LONG[0]], wires: [LONG[0]] });
  for (let from = 0; from + 16 <= LONG[0].length; from++) {
    const run = LONG[0].slice(from, from + 16);
    const hex = Buffer.from(run).toString('hex');
    const inHex = [hex, hex.toUpperCase().replace(/../g, '0x$&, '), hex.replace(/.{8}/g, '$&%0A')];
    for (const text of [...inHex, ...['', '!', '!!'].map((before) => btoa(`${before}${run}!!`))])
      expect(() => maskText(text, guard)).toThrow('a part of the secret');
  }
});
