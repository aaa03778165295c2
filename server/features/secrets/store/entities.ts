import { defineEntity, type InferEntity, p } from '@mikro-orm/postgresql';
import { bytes, instant } from '../../../platform/database/columns.ts';
import { Environment } from '../../projects/entities.ts';
import type { Binding } from '../../targets/targets.ts';
import type { Link } from './template.ts';

export const Secret = defineEntity({
  name: 'Secret',
  tableName: 'secrets',
  properties: {
    id: p.uuid().primary(),
    environmentId: () => p.manyToOne(Environment).mapToPk().fieldName('environment_id').deleteRule('cascade').index(),
    key: p.text().collation('C'),
    /** The current version, which is always the highest. */
    version: p.integer(),
    /** Of the current value, in bytes. */
    size: p.integer(),
    description: p.text().nullable(),
    /** Where the testers and the broker may send it. */
    bindings: p.json<Binding[]>().defaultRaw(`'[]'`),
    createdAt: instant(),
    updatedAt: instant(),
    rotatedAt: instant().nullable(),
    /** Until then, whoever may read the secret may read the version before the current one. */
    graceUntil: instant().nullable(),
    maxAgeDays: p.integer().nullable(),
    /** The day from which whoever issued the value no longer takes it. */
    expiresOn: p.date().nullable(),
    /** When the value was first set, if it is an old one that was brought back. */
    valueSince: instant().nullable(),
    /** The `due_at` of which the log has told. */
    toldDueAt: instant().nullable(),
    /** As the current version has it, but for who has adopted it since. */
    link: p.json<Link>().nullable(),
    /** Names the rotation that alone writes it, and its part in that. */
    managedBy: p.text().nullable(),
    /** Set while it is in the trash. */
    deletedAt: instant().nullable(),
  },
  uniques: [{ name: 'secrets_live_key', properties: ['environmentId', 'key'], where: 'deleted_at is null' }],
  indexes: [
    { name: 'secrets_in_trash', properties: ['deletedAt'], where: 'deleted_at is not null' },
    {
      name: 'secrets_by_source',
      expression:
        'create index secrets_by_source on secrets using gin (link jsonb_path_ops) with (fastupdate = off) where link is not null',
    },
    { name: 'secrets_managed', properties: ['managedBy'], where: 'managed_by is not null' },
    { name: 'secrets_with_dates', properties: ['id'], where: 'max_age_days is not null or expires_on is not null' },
  ],
});

export type SecretRow = InferEntity<typeof Secret>;

export const SecretVersion = defineEntity({
  name: 'SecretVersion',
  tableName: 'secret_versions',
  properties: {
    secretId: () => p.manyToOne(Secret).mapToPk().fieldName('secret_id').primary().deleteRule('cascade'),
    version: p.integer().primary().autoincrement(false),
    id: p.uuid(),
    ciphertext: bytes(),
    link: p.json<Link>().nullable(),
    createdAt: instant(),
    /** A user's id, or a service key's. */
    createdBy: p.text(),
  },
});

export type VersionRow = InferEntity<typeof SecretVersion>;

export const REVISION_KINDS = ['set', 'push', 'rename', 'delete', 'restore', 'rollback', 'link'] as const;
export const CHANGE_ACTIONS = ['created', 'updated', 'renamed', 'deleted', 'restored'] as const;

export type RevisionKind = (typeof REVISION_KINDS)[number];

export interface Change {
  secret_id: string;
  action: (typeof CHANGE_ACTIONS)[number];
  key: string;
  version: number;
  /** What the environment showed of this secret just before, if it showed it. Undoing these gives any past state. */
  before: { key: string; version: number } | null;
}

export const Revision = defineEntity({
  name: 'Revision',
  tableName: 'revisions',
  properties: {
    environmentId: () => p.manyToOne(Environment).mapToPk().fieldName('environment_id').primary().deleteRule('cascade'),
    revision: p.integer().primary().autoincrement(false),
    kind: p.text().$type<RevisionKind>(),
    changes: p.json<Change[]>(),
    createdAt: instant(),
    /** A user's id, or a service key's. */
    createdBy: p.text(),
    /** The email or the key's name, at the time. */
    createdByName: p.text().nullable(),
  },
});

/** A key that an environment is meant to lack. The revision that gives it the key deletes this. */
export const IntendedGap = defineEntity({
  name: 'IntendedGap',
  tableName: 'intended_gaps',
  properties: {
    environmentId: () => p.manyToOne(Environment).mapToPk().fieldName('environment_id').primary().deleteRule('cascade'),
    key: p.text().collation('C').primary(),
  },
});

/**
 * A run of revisions through which an environment showed one version of a secret under one key. It has no foreign keys:
 * whoever knew a purged value still knows its copies.
 */
export const ValueSpan = defineEntity({
  name: 'ValueSpan',
  tableName: 'value_spans',
  properties: {
    secretId: p.uuid().primary(),
    since: p.integer().primary().autoincrement(false),
    /** The first revision that no longer showed it. Null while it is live. */
    until: p.integer().nullable(),
    projectId: p.text(),
    environmentId: p.uuid(),
    key: p.text().collation('C'),
    version: p.integer(),
    /** Equal for equal values in one organisation. It never leaves the server. Null if the value was gone first. */
    digest: bytes().nullable().index(),
    /** For a linked version, the digests of its sources' values, in hex. */
    parts: p.json<string[]>().nullable(),
  },
  indexes: [
    { name: 'value_spans_by_environment', properties: ['environmentId', 'since'] },
    {
      name: 'value_spans_by_part',
      expression: 'create index value_spans_by_part on value_spans using gin (parts) where parts is not null',
    },
  ],
});

/** The revision up to which an environment has its spans. */
export const SpannedRevision = defineEntity({
  name: 'SpannedRevision',
  tableName: 'spanned_revisions',
  properties: { environmentId: p.uuid().primary(), revision: p.integer() },
});
