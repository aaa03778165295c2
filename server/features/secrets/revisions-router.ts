import { z } from 'zod';
import type { EnvironmentPermit } from '../../core/access/authorise.ts';
import { auditEvent } from '../../core/audit/audit-event.ts';
import type { Call } from '../../core/rpc/call.ts';
import { linkMode } from '../../core/rpc/linked-places.ts';
import { cutPage, nextCursor, paging, readCursor } from '../../core/rpc/paging.ts';
import { atEnvironment } from '../../core/rpc/place-fields.ts';
import { procedure } from '../../core/rpc/procedure.ts';
import { router } from '../../core/rpc/trpc.ts';
import { counter, timestamp } from '../../platform/fields.ts';
import { LINK_EVENTS } from '../projects/link-events.ts';
import { baseRevision, requireBase } from './base-revision.ts';
import { type Summary, summarise, summaryFields, summarySchema } from './change-summary.ts';
import { planUndo } from './plan-undo.ts';
import { commitEdits, previewEdits } from './store/commit-edits.ts';
import { backTo, type Edit } from './store/edits.ts';
import { CHANGE_ACTIONS, REVISION_KINDS, Revision } from './store/entities.ts';
import { alreadyHolds, type Editor, loadSecrets, openEditor } from './store/environment-editor.ts';
import { environmentFacts, inEnvironment } from './store/environment-facts.ts';
import { loadLinks, loadPastEnvironment } from './store/past-environment.ts';
import { sealedParts } from './store/sealed-parts.ts';
import { openValue } from './store/sealed-values.ts';
import type { SealedSecret } from './store/value-lookups.ts';

const rolledBack = auditEvent('environment.rolled_back', {
  ...environmentFacts,
  to_revision: z.int(),
  /** Set where only the secrets that this revision changed went back. */
  undone: z.int().optional(),
  ...summaryFields,
});

const change = z.object({
  secret_id: z.string(),
  action: z.enum(CHANGE_ACTIONS),
  key: z.string(),
  version: z.int(),
  previous_key: z.string().nullable().describe('Set where the key changed.'),
});

const revisionSchema = z.object({
  revision: z.int(),
  kind: z.enum(REVISION_KINDS),
  changes: z.array(change.meta({ id: 'Change' })),
  created_at: timestamp,
  created_by: z.string().describe("A user's id, or a service key's."),
  created_by_name: z.string().nullable(),
});

const list = procedure({
  summary: "List an environment's revisions, newest first",
  rest: { method: 'GET', path: '/v1/projects/:project/environments/:env/revisions' },
  permission: 'project.view',
  audit: [],
  input: z.strictObject({ ...atEnvironment, ...paging(50) }),
  output: z.object({ revisions: z.array(revisionSchema.meta({ id: 'Revision' })), next_cursor: nextCursor }),
  example: { project: 'billing', env: 'development' },
}).query(async ({ em, input, permit: { environment } }) => {
  const found = await em.find(
    Revision,
    { environmentId: environment.id, revision: { $lt: readCursor(input, counter) ?? environment.revision + 1 } },
    { orderBy: { revision: 'desc' }, limit: input.limit + 1, disableIdentityMap: true },
  );
  const { rows, next_cursor } = cutPage(found, input, ({ revision }) => revision);
  const revisions = rows.map((row) => ({
    revision: row.revision,
    kind: row.kind,
    changes: row.changes.map(({ before, ...rest }) => ({
      ...rest,
      previous_key: before && before.key !== rest.key ? before.key : null,
    })),
    created_at: row.createdAt.toISOString(),
    created_by: row.createdBy,
    created_by_name: row.createdByName ?? null,
  }));
  return { revisions, next_cursor };
});

/** The edits that bring back the same secrets, under the same keys and with the same values, as at `revision`. */
async function planRollback(editor: Editor, revision: number): Promise<Edit[]> {
  const stored = await loadPastEnvironment(editor.call.em, editor.permit.environment.id, revision);
  const past = new Map<string, SealedSecret>();
  for await (const { values } of sealedParts(editor.call, editor.permit.project.id, stored)) {
    for (const secret of values) past.set(secret.id, secret);
  }
  const [secrets, links] = await Promise.all([
    loadSecrets(editor, { ids: [...past.keys()] }),
    loadLinks(editor.call.em, [...past.values()]),
  ]);
  return secrets.flatMap((secret): Edit[] => {
    const then = past.get(secret.id);
    if (!then) return [{ of: secret, trash: true }];
    const [value, link = null] = [openValue(editor.dataKey, then, then.ciphertext), links.get(then.id)];
    if (link || secret.link || !alreadyHolds(editor, secret, value)) {
      return [{ ...backTo(secret, value, { version: then.version, link }), key: then.key, link: null }];
    }
    return secret.live && secret.key === then.key ? [] : [{ of: secret, key: then.key }];
  });
}

const goingBack = z.strictObject({
  ...atEnvironment,
  revision: counter,
  base_revision: baseRevision,
  links: linkMode,
  dry_run: z.boolean().default(false).describe('Report what would change, and change nothing.'),
});

async function goBack(
  call: Call & { input: z.output<typeof goingBack>; permit: EnvironmentPermit },
  plan: (editor: Editor, revision: number) => Promise<Edit[]>,
  facts: { to_revision: number; undone?: number },
): Promise<Summary> {
  const { project, env, revision, dry_run, links } = call.input;
  const editor = await openEditor(call, call.permit);
  await requireBase(editor, call.input.base_revision);
  const edits = (await plan(editor, revision)).filter(({ of }) => !(links && of?.managedBy));
  if (edits.some((edit) => edit.trash)) await call.authorise('secret.delete', { project, env });
  const outcome = await (dry_run
    ? previewEdits(editor, edits, { links })
    : commitEdits(editor, 'rollback', edits, { links }));
  const summary = summarise(outcome);
  if (dry_run || outcome.changes.length === 0) call.unchanged();
  else await call.audit(rolledBack, { ...inEnvironment(call.permit), ...facts, ...summary });
  return summary;
}

const rollback = procedure({
  summary: 'Restore a past revision as a new one',
  description:
    'Secrets made since go to the trash, which needs the right to delete. Revision 0 is the empty environment. ' +
    'With `links`, keys that a rotation writes stay as they are.',
  rest: { method: 'POST', path: '/v1/projects/:project/environments/:env/rollback' },
  permission: 'secret.history',
  audit: [rolledBack, ...LINK_EVENTS],
  input: goingBack,
  output: summarySchema,
  example: { project: 'billing', env: 'development', revision: 3 },
}).mutation((call) => goBack(call, planRollback, { to_revision: call.input.revision }));

const undo = procedure({
  summary: 'Take back what one revision changed, as a new one',
  description:
    'Other secrets stay as they are. It fails with `revision.conflict` if one of its own has changed again since. ' +
    'Secrets that it made go to the trash, which needs the right to delete.',
  rest: { method: 'POST', path: '/v1/projects/:project/environments/:env/undo' },
  permission: 'secret.history',
  audit: [rolledBack, ...LINK_EVENTS],
  input: goingBack,
  output: summarySchema,
  example: { project: 'billing', env: 'development', revision: 3 },
}).mutation((call) => goBack(call, planUndo, { to_revision: call.input.revision - 1, undone: call.input.revision }));

export const revisionsRouter = router({ list, rollback, undo });
