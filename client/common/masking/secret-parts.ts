import { type Form, RUN_BYTES, runsOf } from './forms.ts';

/** What a vendor's tokens share with each other, or with an account's public ids. */
const VENDOR_PREFIX =
  /^(?:gh[pousr]_|github_pat_|gl[a-z]{2,5}-|sk-(?:ant-[a-z]+\d\d-|proj-|svcacct-|admin-|or-v1-)?|[sr]k_(?:live|test)_(?:51\w{15}(?=\w{24}))?|whsec_|xox[a-z]-(?:\d+-){0,3}|npm_|pypi-AgEIcHlwaS5vcmc|hf_|SG\.|AIza|dop_v1_|shp[a-z]{2}_|ATATT3xFfGF0)/;
const JWT = /^eyJ[\w-]+\.[\w-]+\.([\w-]+)$/;
/** A user that has no password, or only a filler, is the key. */
const ADDRESS =
  /^[a-z][a-z\d+.-]*:\/\/(?:([^\s:/@]*)(?::(?:x|x-oauth-basic)?)?@(?![^/]*@)|[^\s:/]*:(\S*)@)?[^\s/?#]*(\S*)$/i;

/** A value without what others know or could guess: a vendor's prefix, a JWT's claims, a URL's user and host. */
export function secretPartsOf(value: string): string[] {
  const text = value.trim();
  const parts = (JWT.exec(text) ?? ADDRESS.exec(text))?.slice(1) ?? text.split(/-----[A-Z\d ]+-----/);
  return parts
    .filter(Boolean)
    .map((part) => part.trim().replace(VENDOR_PREFIX, ''))
    .filter((part) => part.length >= RUN_BYTES);
}

/** Of all values together. It bounds the time and memory that a start takes. */
const MAX_RUN_BYTES = 128 * 1024;

/** For values of any kind, many of them mere settings: the runs that look random, of the shortest values first. */
export function randomRunsOf(values: Iterable<string>): Map<string, Form[]> {
  const runs = new Map<string, Form[]>();
  let room = MAX_RUN_BYTES;
  for (const value of [...values].sort((a, b) => a.length - b.length)) {
    if (value.length > room) break;
    const parts = secretPartsOf(value).flatMap(randomStretches);
    room -= parts.join('').length;
    runs.set(
      value,
      parts.flatMap((part) => runsOf(part)),
    );
  }
  return runs;
}

/** Names, paths and sentences have separators, and seldom change between digits, capitals and small letters. */
export function isWordy(run: string): boolean {
  const changes = run.match(/[a-z](?=[A-Z\d])|[A-Z](?=\d)|\d(?=[A-Za-z])/g)?.length ?? 0;
  return changes < 3 && /[\s.,:;/@_-]/.test(run) && /^[\w\s.,:;/@="'{}[\]-]*$/.test(run);
}

function randomStretches(part: string): string[] {
  const stretches: [number, number][] = [];
  for (let at = 0; at + RUN_BYTES <= part.length; at++) {
    if (isWordy(part.slice(at, at + RUN_BYTES))) continue;
    const last = stretches.at(-1);
    if (last && last[1] > at) last[1] = at + RUN_BYTES;
    else stretches.push([at, at + RUN_BYTES]);
  }
  return stretches.map(([from, to]) => part.slice(from, to));
}
