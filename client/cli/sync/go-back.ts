import type { Session } from '../connection/session.ts';
import { printDone, printMessage } from '../terminal/output.ts';
import { confirm } from '../terminal/prompt.ts';
import type { JsonOptions, LinkOptions, YesOptions } from '../usage/options.ts';
import { noteOwnChange } from './baseline.ts';
import { changedKeys, changeLines, tally } from './changes.ts';

interface GoingBack {
  method: 'rollback' | 'undo';
  revision: number;
  /** What to say when nothing would change, what to ask, and how the report of success begins. */
  words: Record<'nothing' | 'question' | 'done', string>;
}

/** Shows what a rollback or an undo would change, asks, and does it unless the environment has changed meanwhile. */
export async function goBack(
  session: Session,
  options: JsonOptions & YesOptions & LinkOptions,
  { method, revision, words }: GoingBack,
): Promise<void> {
  const { client, place } = session;
  const request = { ...place, revision, links: options.links };
  const plan = await client.revisions[method]({ ...request, dry_run: true });
  if (changedKeys(plan).length === 0) return printDone(options, plan, words.nothing);
  printMessage(changeLines(plan, process.stderr).join('\n'));
  await confirm(options, words.question);
  const result = await client.revisions[method]({ ...request, base_revision: plan.revision });
  await noteOwnChange(session, changedKeys(result), result.revision);
  printDone(options, result, `${words.done}: ${tally(result)} (revision ${result.revision}).`);
}
