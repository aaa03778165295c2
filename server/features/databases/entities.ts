import type { InferEntity } from '@mikro-orm/postgresql';
import { defineEntity, p } from '@mikro-orm/postgresql';
import type { ShortToken, TokenIssuer } from '../../core/access/principal.ts';
import type { SealedColumn } from '../../platform/crypto/sealed-columns.ts';
import { bytes, instant } from '../../platform/database/columns.ts';
import type { Figure } from '../../platform/jobs/figure.ts';
import { type Expiring, expiring } from '../../platform/jobs/remove-expired.ts';
import { Environment } from '../projects/entities.ts';

/** Where a database is, and whom its users stand for. Its login is sealed apart. */
export interface Address {
  host: string;
  port: number;
  database: string;
  role: string;
  tls?: 'verify' | 'no-verify' | 'off' | undefined;
  ca?: string | undefined;
  allowPrivate: boolean;
}

export const ManagedDatabase = defineEntity({
  name: 'ManagedDatabase',
  tableName: 'databases',
  properties: {
    id: p.uuid().primary(),
    environmentId: () => p.manyToOne(Environment).mapToPk().fieldName('environment_id').deleteRule('cascade'),
    name: p.text().collation('C'),
    address: p.json<Address>(),
    /** The admin's user and password, with the address that they may go to. */
    login: bytes(),
    /** Whoever last gave the login: a user's id, or a service key's. */
    loginBy: p.text(),
    maxTtlS: p.integer(),
    createdAt: instant(),
  },
  uniques: [{ name: 'databases_name', properties: ['environmentId', 'name'] }],
});

export type DatabaseRow = InferEntity<typeof ManagedDatabase>;

export const sealedLogins: SealedColumn = { table: 'databases', column: 'login', id: 'id' };

/** `ending` has a user that can perhaps still log in, and `locked` one that cannot, but is not dropped yet. */
export const LEASE_STATUSES = ['creating', 'active', 'ending', 'locked', 'ended'] as const;

export const END_REASONS = ['expired', 'revoked', 'access_lost', 'not_issued'] as const;

/** The credential that a lease lasts no longer than. */
export interface LeaseCredential {
  issuer: TokenIssuer;
  short?: ShortToken | undefined;
}

export const Lease = defineEntity({
  name: 'Lease',
  tableName: 'leases',
  properties: {
    id: p.uuid().primary(),
    databaseId: () => p.manyToOne(ManagedDatabase).mapToPk().fieldName('database_id').deleteRule('cascade').index(),
    username: p.text(),
    status: p.text().$type<(typeof LEASE_STATUSES)[number]>(),
    /** A user's id, or a service key's or a trust's. */
    holderId: p.text(),
    holderName: p.text().nullable(),
    credential: p.json<LeaseCredential>(),
    createdAt: instant(),
    expiresAt: instant(),
    endReason: p.text().$type<(typeof END_REASONS)[number]>().nullable(),
    endedAt: instant().nullable(),
    /** When its user is next to be ended, or looked for once more. Null while it is active, and once it is over. */
    dueAt: instant().nullable(),
    /** The attempts at that so far. */
    attempts: p.integer().default(0),
    lastFailure: p.text().nullable(),
    /** Set by a restore. Its user is not ended until an admin resumes, which clears this. */
    restoredAt: instant().nullable(),
  },
  indexes: [{ name: 'leases_watched', properties: ['databaseId'], where: `status = 'active' or due_at is not null` }],
});

export type LeaseRow = InferEntity<typeof Lease>;

export const expiringLeases: Expiring = { ...expiring(Lease, { keptDays: 30 }), column: 'ended_at' };

export const Rotation = defineEntity({
  name: 'Rotation',
  tableName: 'rotations',
  properties: {
    databaseId: () => p.manyToOne(ManagedDatabase).mapToPk().fieldName('database_id').primary().deleteRule('cascade'),
    /** The keys to publish under. Once it has, its secrets are found by `managed_by`, whatever their keys. */
    userKey: p.text(),
    passwordKey: p.text(),
    /** The two users' names are this with `_a` and `_b`. */
    stem: p.text(),
    active: p.text().$type<'a' | 'b'>().nullable(),
    /** Null for a rotation on demand alone. */
    everyS: p.integer().nullable(),
    dueAt: instant().nullable(),
    /** Of the turn under way. Every attempt at it sets the same one. */
    nextPassword: bytes().nullable(),
    /** Rises with each turn, also across a restore, so that the database can refuse a late attempt at an earlier one. */
    turn: p.bigint('number'),
    /** The version of the password that the idle user still has. */
    idleVersion: p.integer().nullable(),
    lastRotatedAt: instant().nullable(),
    /** Since the last success, and ever. */
    failures: p.integer().default(0),
    allFailures: p.integer().default(0),
    lastFailure: p.text().nullable(),
    lastFailureAt: instant().nullable(),
    /** Set by a restore. It takes no turn until an admin resumes, which clears this. */
    restoredAt: instant().nullable(),
  },
});

export type RotationRow = InferEntity<typeof Rotation>;

export const sealedNextPasswords: SealedColumn = { table: 'rotations', column: 'next_password', id: 'database_id' };

export const databaseFigures: Figure[] = [
  {
    name: 'keyloft_leases',
    help: 'Database leases that have not ended.',
    labels: ['status'],
    sql: `select status, (select count(*) from leases l where l.status = s.status) as value from unnest('{creating,active,ending,locked}'::text[]) s(status)`,
  },
  {
    name: 'keyloft_rotations_failing',
    help: 'Rotations whose last attempt failed.',
    labels: [],
    sql: 'select count(*) as value from rotations where failures > 0',
  },
  {
    name: 'keyloft_rotation_failures',
    help: 'Failed attempts of the rotations that exist.',
    labels: [],
    sql: 'select coalesce(sum(all_failures), 0) as value from rotations',
  },
];
