import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import type { LocatedEnvironment } from '../../core/access/locate.ts';
import { callerIdOf } from '../../core/access/principal.ts';
import { actorOf, auditEvent } from '../../core/audit/audit-event.ts';
import { atEnvironment, secretKey } from '../../core/rpc/place-fields.ts';
import { procedure } from '../../core/rpc/procedure.ts';
import { DAY_S, secondsAfter } from '../../platform/clock.ts';
import { invalid, refuse } from '../../platform/errors.ts';
import { listOf, text } from '../../platform/fields.ts';
import { makersOf } from '../keys/makers.ts';
import { baseRevision, requireBase } from '../secrets/base-revision.ts';
import { copyFields, readToCopy } from '../secrets/promote.ts';
import { PUSH_BODY_LIMIT, pushedSecrets, pushedTemplates, sentIn } from '../secrets/push-secrets.ts';
import { secretsCopied } from '../secrets/reveal.ts';
import { previewEdits } from '../secrets/store/commit-edits.ts';
import { type Edit, idOf, keyOf } from '../secrets/store/edits.ts';
import { type Editor, loadSecrets, openEditor } from '../secrets/store/environment-editor.ts';
import { editsFor } from '../secrets/store/resolve-templates.ts';
import { literalOf } from '../secrets/store/template.ts';
import { recordLooseSpans } from '../secrets/value-spans.ts';
import { storeContents } from './contents.ts';
import { ChangeRequest, type ProposedEdit } from './entities.ts';
import { changeFacts, changeSchema, factsOfChange, namesIn, showChange } from './show-changes.ts';

const LIFETIME_S = 7 * DAY_S;
const MAX_KEYS = 1000;
const MAX_MEBIBYTES_PROPOSED = 4;
const MAX_PENDING = 20;

const proposed = auditEvent('change.proposed', { ...changeFacts, reason: z.string(), from: z.string().optional() });

const input = z.strictObject({
  ...atEnvironment,
  secrets: pushedSecrets(MAX_KEYS).describe('Values by key.').default({}),
  templates: pushedTemplates(MAX_KEYS).optional(),
  delete: listOf(secretKey, MAX_KEYS).optional().describe('Keys to move to the trash.'),
  unlink: listOf(secretKey, MAX_KEYS).optional().describe('Linked keys that are to keep their value as text.'),
  copy: z.strictObject(copyFields).optional().describe('Values to copy from another environment, as they are now.'),
  base_revision: baseRevision,
  reason: text(500).trim().min(1).describe('Shown to the leads.'),
});

/** No value is compared with the present one, so a request tells nobody anything about that. */
async function draft(
  editor: Editor,
  asked: z.output<typeof input>,
): Promise<{ edits: Edit[]; from: LocatedEnvironment | undefined }> {
  const sent = sentIn(asked);
  const copied = asked.copy && (await readToCopy(editor, asked.copy));
  if (copied && sent.size > 0) throw invalid('copy', 'cannot go with secrets or templates');
  for (const [key, value] of copied?.values ?? []) sent.set(key, { key, value, field: 'copy' });
  const [deleted, unlinked] = [new Set(asked.delete), new Set(asked.unlink)];
  const keys = [...sent.keys(), ...deleted, ...unlinked];
  if (new Set(keys).size < keys.length) throw invalid('delete', 'must not name a key that is also written or unlinked');
  const others: Edit[] = [];
  for (const of of await loadSecrets(editor, { keys })) {
    const one = sent.get(of.key);
    if (one && copied && !asked.copy?.keys && (of.link ?? of.managedBy)) sent.delete(of.key);
    else if (one) one.of = of;
    else if (deleted.has(of.key)) others.push({ of, trash: true });
    else if (of.link) others.push({ of, link: null });
  }
  return { edits: [...(await editsFor(editor, [...sent.values()])), ...others], from: copied?.source };
}

export const proposeChange = procedure({
  summary: 'Propose a change, for a lead to apply',
  description: `It holds up to ${MAX_KEYS} keys and ${MAX_MEBIBYTES_PROPOSED} MiB, cannot be edited, and lapses after a week.`,
  rest: { method: 'POST', path: '/v1/projects/:project/environments/:env/changes', status: 201 },
  permission: 'secret.propose',
  audit: [proposed, secretsCopied],
  bodyLimit: PUSH_BODY_LIMIT,
  input,
  output: changeSchema,
  example: {
    project: 'billing',
    env: 'production',
    secrets: { API_URL: 'https://api.example.com' },
    reason: 'The API has moved.',
  },
}).mutation(async (call) => {
  const { em, now, permit, principal } = call;
  const editor = await openEditor(call, permit);
  await requireBase(editor, call.input.base_revision);
  const { edits: asked, from } = await draft(editor, call.input);
  // The author of a link needs the rights to make it too, and hears now of what would stop it.
  const changing = new Set((await previewEdits(editor, asked)).changes.map(({ key }) => key));
  const edits = asked.filter((edit) => changing.has(keyOf(edit)));
  const contents = edits.map(({ template, value }) => template ?? value ?? null);
  if (edits.length === 0) throw invalid('secrets', 'must change at least one key');
  if (
    edits.length > MAX_KEYS ||
    Buffer.byteLength(literalOf(contents.flatMap((content) => content ?? []))) > MAX_MEBIBYTES_PROPOSED * 2 ** 20
  ) {
    throw invalid('secrets', `must come to at most ${MAX_KEYS} keys and ${MAX_MEBIBYTES_PROPOSED} MiB`);
  }

  const own = {
    environmentId: permit.environment.id,
    authorId: callerIdOf(principal),
    status: 'pending',
  } as const;
  if ((await em.count(ChangeRequest, { ...own, expiresAt: { $gt: now } })) >= MAX_PENDING) {
    refuse(
      'change.limit_reached',
      `You have ${MAX_PENDING} requests pending in this environment. Withdraw some first.`,
    );
  }
  const change = em.create(ChangeRequest, {
    ...own,
    id: randomUUID(),
    fromEnvironmentId: from?.id,
    edits: edits.map(describeProposed),
    reason: call.input.reason,
    authorName: actorOf(principal).name,
    makers: await makersOf(call),
    createdAt: now,
    expiresAt: secondsAfter(now, LIFETIME_S),
  });
  await em.flush();
  await storeContents(call, change, contents);
  const values = edits.flatMap((edit) => (edit.value === undefined ? [] : [{ key: keyOf(edit), value: edit.value }]));
  await recordLooseSpans(call, permit.project.id, change.id, values);
  await call.audit(proposed, {
    ...factsOfChange(change, permit),
    reason: change.reason,
    ...(from && { from: from.name }),
  });
  return showChange(change, namesIn(permit), now);
});

function describeProposed(edit: Edit): ProposedEdit {
  const action = edit.trash ? 'delete' : edit.template ? 'link' : edit.link === null ? 'unlink' : 'set';
  return { key: keyOf(edit), action, secret_id: idOf(edit) as string, base_version: edit.of?.version ?? null };
}
