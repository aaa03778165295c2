import type { InferEntity } from '@mikro-orm/postgresql';
import { defineEntity, p } from '@mikro-orm/postgresql';
import type { SealedColumn } from '../../platform/crypto/sealed-columns.ts';
import { bytes, instant } from '../../platform/database/columns.ts';
import { Project } from '../projects/entities.ts';
import { Organisation } from '../users/entities.ts';

export const FORMATS = ['webhook', 'slack', 'jsonl', 'splunk'] as const;

export type Format = (typeof FORMATS)[number];

/** A stream takes entries in batches, and never skips one. */
export const isStream = (format: Format): boolean => format === 'jsonl' || format === 'splunk';

export const Webhook = defineEntity({
  name: 'Webhook',
  tableName: 'webhooks',
  properties: {
    id: p.uuid().primary(),
    orgId: () => p.manyToOne(Organisation).mapToPk().fieldName('org_id').index(),
    projectId: () => p.manyToOne(Project).mapToPk().fieldName('project_id').nullable().deleteRule('cascade'),
    format: p.text().$type<Format>(),
    /** Null for the format's default, which may grow. */
    events: p.json<string[]>().nullable(),
    /** The only part of its URL that is no secret. */
    origin: p.text(),
    /** A `Receiver`. */
    sealed: bytes(),
    /** A user's id, or a service key's. */
    createdBy: p.text(),
    createdAt: instant(),
    paused: p.boolean(),
    /** Set by a restore. It is sent no entry until an admin resumes, which clears this. */
    restoredAt: instant().nullable(),
    /** The audit entry up to which it is done. */
    lastId: p.bigint('number'),
    /** The signed line with which a stream begins, until that has arrived. */
    opening: p.text().nullable(),
    /** No node takes it up before then, by the database's clock: the end of a lease, or of a pause after a failure. */
    dueAt: instant(),
    /** Names the turn that holds the lease. */
    holder: p.uuid().nullable(),
    /** At the present message. */
    failures: p.integer().default(0),
    skipped: p.integer().default(0),
    lastFailure: p.text().nullable(),
    lastFailureAt: instant().nullable(),
    lastDeliveredAt: instant().nullable(),
  },
});

export type WebhookRow = InferEntity<typeof Webhook>;

export interface Receiver {
  url: string;
  secret: string;
  token?: string | undefined;
  ca?: string | undefined;
  allowPrivate: boolean;
}

export const sealedReceivers: SealedColumn = { table: 'webhooks', column: 'sealed', id: 'id' };

/** The name in `audit_followers` that keeps an archive from passing a stream of the whole organisation. */
export const followerOf = (id: string): string => `webhook:${id}`;
