import { defineEntity, type InferEntity, p } from '@mikro-orm/postgresql';
import type { OrgRole } from '../access/permissions.ts';
import { instant } from '../db/columns.ts';

/** Stands for "no organisation": it holds guests, and its audit chain the events that belong to none. */
export const SERVER_ORG_ID = '00000000-0000-0000-0000-000000000000';

export const Organisation = defineEntity({
  name: 'Organisation',
  tableName: 'organisations',
  properties: {
    id: p.uuid().primary(),
    name: p.text(),
    createdAt: instant(),
  },
});

export const User = defineEntity({
  name: 'User',
  tableName: 'users',
  properties: {
    id: p.text().primary(),
    orgId: () => p.manyToOne(Organisation).mapToPk().fieldName('org_id').index(),
    /** In lower case. Null for a guest. */
    email: p.text().collation('C').nullable().unique(),
    /** What a guest is called, having no email. */
    displayName: p.text().nullable(),
    orgRole: p.text().$type<OrgRole>(),
    isOperator: p.boolean(),
    /** Null until the invitation is accepted, and for a guest. */
    passwordHash: p.text().nullable(),
    githubId: p.bigint('number').nullable().unique(),
    createdAt: instant(),
  },
  uniques: [{ name: 'users_one_operator', properties: ['isOperator'], where: 'is_operator' }],
});

export type UserRow = InferEntity<typeof User>;

/** A one-time token that sets a password. */
export const AccountToken = defineEntity({
  name: 'AccountToken',
  tableName: 'account_tokens',
  properties: {
    hash: p.text().primary(),
    purpose: p.text().$type<'setup' | 'invite' | 'reset'>(),
    /** Null for set-up. */
    userId: () => p.manyToOne(User).mapToPk().fieldName('user_id').nullable().deleteRule('cascade'),
    issuedBy: () => p.manyToOne(User).mapToPk().fieldName('issued_by').nullable().deleteRule('cascade'),
    /** The id of the key that issued it, if one did. It works only while that key could issue it again. */
    issuedByKey: p.uuid().nullable(),
    expiresAt: instant(),
  },
});

/** One sign-in: the family of all the access and refresh tokens that descend from it. */
export const Login = defineEntity({
  name: 'Login',
  tableName: 'logins',
  properties: {
    id: p.uuid().primary(),
    userId: () => p.manyToOne(User).mapToPk().fieldName('user_id').deleteRule('cascade').index(),
    method: p.text().$type<LoginMethod>(),
    agent: p.text().nullable(),
    /** Set for a login that is one `uss_` token, with no refresh. */
    tokenHash: p.text().nullable(),
    createdAt: instant(),
    refreshedAt: instant(),
    expiresAt: instant().index(),
    revokedAt: instant().nullable(),
  },
});

export const LOGIN_METHODS = ['password', 'passkey', 'device', 'link'] as const;

export type LoginMethod = (typeof LOGIN_METHODS)[number];

export const RefreshToken = defineEntity({
  name: 'RefreshToken',
  tableName: 'refresh_tokens',
  properties: {
    hash: p.text().primary(),
    loginId: () => p.manyToOne(Login).mapToPk().fieldName('login_id').deleteRule('cascade').index(),
    usedAt: instant().nullable(),
    expiresAt: instant().index(),
  },
});

export const DEVICE_FLOWS = ['keyloft', 'keyway', 'secrt'] as const;

export type DeviceFlow = (typeof DEVICE_FLOWS)[number];

export const DeviceRequest = defineEntity({
  name: 'DeviceRequest',
  tableName: 'device_requests',
  properties: {
    deviceCodeHash: p.text().primary(),
    userCodeHash: p.text().unique(),
    flow: p.text().$type<DeviceFlow>(),
    /** What the device calls itself, shown to the person who decides. */
    deviceName: p.text().nullable(),
    agent: p.text().nullable(),
    /** What the flow carries from one step to the next. Nothing secret in the clear. */
    state: p.json<Record<string, string>>(),
    status: p.text().$type<'pending' | 'approved' | 'denied'>(),
    userId: () => p.manyToOne(User).mapToPk().fieldName('user_id').nullable().deleteRule('cascade'),
    createdAt: instant(),
    expiresAt: instant(),
  },
});

export type DeviceRequestRow = InferEntity<typeof DeviceRequest>;
