// Given a text and values, prints for each value how often each block of the guard's code runs for that text.
// It is a program of its own because V8 counts blocks only in code that it loads after counting has begun.
import { Session } from 'node:inspector/promises';
import { json } from 'node:stream/consumers';

const session = new Session();
session.connect();
await session.post('Profiler.enable');
await session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
const { createGuard, maskText } = await import('../../server/features/redaction/reply-guard.ts');

async function stepsFor(value, text) {
  const guard = createGuard({ values: [value], wires: value.length < 16 ? [] : [value] });
  const shown = maskText(text, guard);
  await session.post('Profiler.takePreciseCoverage');
  maskText(text, guard);
  const { result } = await session.post('Profiler.takePreciseCoverage');
  const steps = result
    .filter(({ url }) => /\/(redaction|masking)\//.test(url))
    .flatMap(({ url, functions }) =>
      functions.flatMap(({ ranges }) => ranges.map(({ startOffset, count }) => [`${url}@${startOffset}`, count])),
    );
  return { shown, steps: Object.fromEntries(steps.filter(([, count]) => count > 0)) };
}

const results = [];
for (const { text, values } of await json(process.stdin))
  results.push([await stepsFor(values[0], text), await stepsFor(values[1], text)]);
console.log(JSON.stringify(results));
