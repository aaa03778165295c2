// The entry point of a redaction thread. See redaction-thread.ts.
import { parentPort } from 'node:worker_threads';
import { Refusal } from '../../platform/refusal.ts';
import { redactReply } from './redact-reply.ts';
import { redactText } from './redact-text.ts';
import { maskTexts } from './reply-guard.ts';

const JOBS = { redactText, redactReply, maskTexts };
export type Jobs = typeof JOBS;

/** A refusal would lose its class on the way. Any other error ends the thread. */
export type Outcome<Result> = { result: Result } | { refusal: ConstructorParameters<typeof Refusal> };

async function run(job: keyof Jobs, args: unknown[]): Promise<Outcome<unknown>> {
  try {
    return { result: await Reflect.apply(JOBS[job], undefined, args) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { refusal: [error.reason, error.field, error.message] };
  }
}

parentPort?.on('message', ({ job, args }: { job: keyof Jobs; args: unknown[] }) => {
  void run(job, args).then((outcome) => parentPort?.postMessage(outcome));
});
