import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { createFinder } from '../../client/cli/scan/finder.ts';
import { createMasker, MASK } from '../../client/common/masking/masker.ts';
import { redactStream } from '../../server/features/redaction/redact-stream.ts';
import { createGuard } from '../../server/features/redaction/reply-guard.ts';
import { anyCutting, anyEscaping } from '../support/encoders.ts';

const anyValue = fc
  .string({ unit: fc.constantFrom(...Array.from('aBx3/+=%&\\#;"é€🔑')), minLength: 8, maxLength: 24 })
  .map((text) => `K${text}z`);
const anySpelling = fc.constantFrom('utf8', 'utf8', 'base64', 'hex');

async function throughBroker(value, chunks) {
  const guard = createGuard({ values: [value], wires: [value] });
  return Buffer.concat(
    (await Array.fromAsync(redactStream(chunks, guard, { status: 200, binary: false }))).flat(),
  ).toString();
}

test('a value is found through mixed and layered escapes, wherever the stream is cut', async () => {
  const property = fc.asyncProperty(
    anyValue,
    anySpelling,
    anyEscaping,
    anyCutting,
    async (value, spelling, escaping, cut) => {
      const chunks = cut(Buffer.from(`first\n(${escaping(Buffer.from(value).toString(spelling))})\n`));
      const stream = createMasker([value], { runs: true }).stream();
      const masked = Buffer.concat([...chunks.map((chunk) => stream.write(chunk)), stream.end()]).toString();
      const [finder, lines] = [createFinder(new Map([['A', value]])), []];
      finder.start(1, (_, line) => lines.push(line));
      for (const chunk of chunks) finder.feed(chunk);
      const expected = `first\n(${MASK})\n`;
      expect([masked, await throughBroker(value, chunks), lines]).toEqual([expected, expected, [2]]);
    },
  );
  await fc.assert(property, { numRuns: Number(process.env.KEYLOFT_TEST_RUNS ?? 200), seed: 1 });
});

test('it is found at every place around the seams of a large chunk', async () => {
  const value = 'Zk3/9Qw1+r7Tx5Bn2Hs8Yd4M=6Fj0Ap1Ue9G';
  for (const seam of [16_384, 32_768, 200_000 - 16_384]) {
    for (let at = seam - 40; at <= seam; at += 3) {
      const around = (middle) => ' '.repeat(at) + middle + ' '.repeat(200_000 - at - value.length);
      expect((await throughBroker(value, [Buffer.from(around(value))])) === around(MASK)).toBe(true);
    }
  }
});

test('16 characters trip the wire, through any escapes and cuts, and 15 pass', async () => {
  const value = 'Zk3/9Qw1+r7Tx5Bn2Hs8Yd4M=6Fj0Ap1Ue9G';
  const property = fc.asyncProperty(fc.nat(20), anyEscaping, anyCutting, async (from, escaping, cut) => {
    const [short, long] = [15, 16].map((length) => `(${escaping(value.slice(from, from + length))})`);
    expect(await throughBroker(value, cut(Buffer.from(short)))).toBe(short);
    await expect(throughBroker(value, cut(Buffer.from(long)))).rejects.toMatchObject({ reason: 'tripwire' });
  });
  await fc.assert(property, { numRuns: 100, seed: 1 });
});

test('the broker releases the same bytes at the same points, whether or not a guess is right', async () => {
  const chunks = ['data: Zk3/9Qw1', '+r7\n', 'Zk3/9', 'x'.repeat(20_000), 'Zk3/9Qw1+r'].map((text) =>
    Buffer.from(text),
  );
  const releases = async (value) => {
    const stream = redactStream(chunks, createGuard({ values: [value], wires: [value] }), {
      status: 200,
      binary: false,
    });
    return (await Array.fromAsync(stream)).map((pieces) => Buffer.concat(pieces).length);
  };
  const [right, wrong] = [await releases('Zk3/9Qw1+r7Tx5Bn2Hs8'), await releases('nothing like that one')];
  expect([right, right.length]).toEqual([wrong, 3]);
});
