import { z } from 'zod';
import { auditEvent } from '../../core/audit/audit-event.ts';
import { procedure } from '../../core/rpc/procedure.ts';
import { router } from '../../core/rpc/trpc.ts';
import { isoOrNull } from '../../platform/clock.ts';
import { query } from '../../platform/database/database.ts';
import { timestamp } from '../../platform/fields.ts';
import { listPaused } from './list-paused.ts';
import { KINDS, TO_PROJECT } from './pause.ts';

const counts = { webhooks: z.int(), rotations: z.int(), leases: z.int() };

const resumed = auditEvent('restore.resumed', counts);

const pausedSchema = z
  .object({
    kind: z.enum(KINDS),
    id: z.string().describe("A rotation has its database's."),
    name: z.string().describe("A webhook's origin, a rotation's database, or a lease's user."),
    project: z.string().nullable(),
    env: z.string().nullable(),
    due_at: timestamp
      .nullable()
      .describe("The time of a webhook's first waiting entry, a rotation's next turn, or a lease's end."),
    overdue: z.boolean().describe('Whether it acts as soon as it is resumed.'),
  })
  .meta({ id: 'PausedByRestore' });

const status = procedure({
  summary: 'List what is paused since the server was restored from a backup',
  description: "Your organisation's webhooks, rotations and leases that came with the backup, earliest due first.",
  rest: { method: 'GET', path: '/v1/restore' },
  permission: 'org.manage',
  audit: [],
  input: z.strictObject({}),
  output: z.object({
    paused_since: timestamp.nullable().describe('Null when nothing is paused.'),
    paused: z.array(pausedSchema),
  }),
  example: {},
}).query(async ({ em, now, principal, services }) => {
  await services.auditQueue.settle(principal.orgId);
  const paused = await listPaused(em, principal.orgId);
  return {
    paused_since: isoOrNull(paused[0]?.restoredAt),
    paused: paused.map(({ restoredAt: _restoredAt, dueAt, ...named }) => ({
      ...named,
      due_at: isoOrNull(dueAt),
      overdue: dueAt !== null && dueAt <= now,
    })),
  };
});

const IN_ORGANISATION = `database_id in (select d.id from databases d ${TO_PROJECT} where p.org_id = $1)`;

const resume = procedure({
  summary: 'Resume what is paused since the server was restored from a backup',
  description:
    'Only for a copy that replaces the old server. Whatever is overdue in your organisation then happens at once: ' +
    'events are sent, passwords are changed and leases are ended. The reply counts what was resumed.',
  rest: { method: 'POST', path: '/v1/restore/resume' },
  permission: 'org.manage',
  audit: [resumed],
  input: z.strictObject({}),
  output: z.object(counts),
  example: {},
}).mutation(async (call) => {
  async function unmark(table: keyof typeof counts, isOurs: string): Promise<number> {
    const sql = `update ${table} set restored_at = null where restored_at is not null and ${isOurs} returning 1`;
    return (await query(call.em, sql, [call.principal.orgId])).length;
  }
  const done = {
    webhooks: await unmark('webhooks', 'org_id = $1'),
    rotations: await unmark('rotations', IN_ORGANISATION),
    leases: await unmark('leases', IN_ORGANISATION),
  };
  if (Object.values(done).some(Boolean)) await call.audit(resumed, done);
  else call.unchanged();
  return done;
});

export const restoreRouter = router({ status, resume });
