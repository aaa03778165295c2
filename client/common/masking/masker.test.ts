import { describe, expect, test } from 'vitest';
import { isMaskable } from './forms.ts';
import { createMasker, MASK } from './masker.ts';

const text = (bytes) => Buffer.from(bytes).toString();
const mask = (values, output, options?) => text(createMasker(values, options).mask(Buffer.from(output)));
const value = 'pä ss/"w<o>rd"+~*\'?>>';
const bytes = Buffer.from(value);

test.each([
  ['plain', value],
  ['base64', bytes.toString('base64')],
  ['base64url', bytes.toString('base64url')],
  ['hex', bytes.toString('hex')],
  ['upper-case hex', bytes.toString('hex').toUpperCase()],
  ['URL component', encodeURIComponent(value)],
  ['whole URL', encodeURI(value)],
  ['form field', new URLSearchParams({ v: value }).toString().slice(2)],
  ['RFC 3986', 'p%C3%A4%20ss%2F%22w%3Co%3Erd%22%2B~%2A%27%3F%3E%3E'],
  ['lower-case percent', 'p%c3%a4+ss%2f%22w%3co%3erd%22%2b%7e*%27%3f%3e%3e'],
  ['JSON', JSON.stringify(value).slice(1, -1)],
  ['JSON in JSON', JSON.stringify(JSON.stringify(value)).slice(3, -3)],
  ['Python JSON', String.raw`p\u00e4 ss/\"w<o>rd\"+~*'?>>`],
  ['PHP JSON', String.raw`p\u00e4 ss\/\"w<o>rd\"+~*'?>>`],
  ['Go JSON', String.raw`pä ss/\"w\u003co\u003erd\"+~*'?\u003e\u003e`],
  ['.NET JSON', String.raw`p\u00E4 ss/\u0022w\u003Co\u003Erd\u0022\u002B~*\u0027?\u003E\u003E`],
  ['HTML', 'pä ss/&quot;w&lt;o&gt;rd&quot;+~*&#39;?&gt;&gt;'],
])('the %s form is masked', (_name, form) => {
  expect(mask([value], `before ${form} after`)).toBe(`before ${MASK} after`);
});

test.each(['base64', 'base64url'])('a value inside longer %s is masked at every alignment', (encoding) => {
  for (const before of ['', 'a', 'ab']) {
    for (const after of ['', '\n', 'yz']) {
      const output = mask([value], Buffer.from(before + value + after).toString(encoding));
      expect(output).toMatch(/^[\w+/-]{0,3}\[REDACTED\][\w+/=-]{0,6}$/);
    }
  }
});

test('a long value is masked in base64 that is broken into lines', () => {
  const long = value.repeat(6);
  const lines = Buffer.from(`${long}\n`).toString('base64').replace(/.{76}/g, '$&\n');
  expect(mask([long], lines)).toMatch(/^\[REDACTED\].{0,4}$/);
});

test('a value is masked without its final newline, and with the line ends of a terminal', () => {
  expect(mask(['one\ntwo\n'], 'one\ntwo, one\r\ntwo')).toBe(`${MASK}, ${MASK}`);
});

test('values under four bytes are left alone', () => {
  expect(['', '1', 'abc', ' on \n', 'abcd', 'éé'].map(isMaskable)).toEqual([false, false, false, false, true, true]);
  expect(mask(['', '1', 'abc'], '1 abc')).toBe('1 abc');
});

test('overlapping values leave no part of either', () => {
  expect(mask(['abcdef', 'defghi', 'bcde'], '<abcdefghi>')).toBe(`<${MASK}>`);
});

test('letter case matters', () => {
  expect(mask(['Secret'], 'SECRET')).toBe('SECRET');
});

test('only the possible start of a value is held back', () => {
  const stream = createMasker(['hunter2']).stream();
  const write = (chunk) => text(stream.write(Buffer.from(chunk)));
  expect(['Password: ', 'is hun', 'gry? hunt', 'er2', ' hu'].map(write)).toEqual([
    'Password: ',
    'is ',
    'hungry? ',
    MASK,
    ' ',
  ]);
  expect(text(stream.end())).toBe('hu');
});

test('binary output passes unchanged, even when the writer reuses its buffer', () => {
  const stream = createMasker(['hunter2']).stream();
  const chunk = Uint8Array.of(0xff, 0, 0x68);
  const first = stream.write(chunk);
  chunk.fill(1);
  expect([...first, ...stream.end()]).toEqual([0xff, 0, 0x68]);
});

test('each of a thousand values is masked', () => {
  const values = Array.from({ length: 1000 }, (_, index) => `shared_prefix_${index * 7919}_end`);
  expect(mask(values, values.join(' '))).toBe(values.map(() => MASK).join(' '));
});

test('one write may hold more masks than a call takes arguments', () => {
  expect(mask(['abcd'], 'abcd '.repeat(100_000))).toBe(`${MASK} `.repeat(100_000));
});

test('overlapping occurrences are one mask, however the writes are cut', () => {
  const stream = createMasker(['abab']).stream();
  expect(
    Array.from('xababab abab')
      .map((chunk) => text(stream.write(Buffer.from(chunk))))
      .join('') + text(stream.end()),
  ).toBe(`x${MASK} ${MASK}`);
});

test.each([' ', ':', '-', ', ', ', 0x', '%3A'])('hex with %j between its bytes is masked', (separator) => {
  expect(mask([value], `<${bytes.toString('hex').match(/../g).join(separator)}>`)).toBe(`<${MASK}>`);
});

test('a value is masked after what would make an escape of its start, and if it holds escapes itself', () => {
  expect(mask(['n41=x%41\\n&amp;'], '\\n41&#x3D;x%41\\n&amp;')).toBe(`\\${MASK}`);
});

describe('a long run of a value', () => {
  const token = 'ghp_Zk3v9Qw1Lr7Tx5Bn2Hs8Yd4Mc6Fj0Ap1Ue9G';

  test('is masked where that is asked for, plain or encoded', () => {
    const cut = token.slice(0, -1);
    expect([mask([token], cut), mask([token], cut, { runs: true })]).toEqual([cut, `ghp_${MASK}`]);
    expect(mask([token], btoa(`user:${cut}`), { runs: true })).toMatch(/^.{12,13}\[REDACTED\].{0,4}$/);
    expect(mask([token], token.slice(0, 19), { runs: true })).toBe(token.slice(0, 19));
  });

  test.each([
    ['https://api.example.com/v1/customers/all', 'https://api.example.com/v1/customers/12'],
    ['postgres://application:x@db.internal.example.com/app', 'postgres://application:y@db.internal.example.com/other'],
    ['my-company-production-bucket', 'my-company-production-queue'],
    [
      'eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiJzZXJ2aWNlIn0.Zk3v9Qw1Lr7Tx5Bn2Hs8',
      'eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiJzZXJ2aWNlIn0.other',
    ],
  ])('is left alone if it is no secret, as in %s', (stored, output) => {
    expect(mask([stored], output, { runs: true })).toBe(output);
  });
});
