import {
  AuditAnchor,
  AuditEntry,
  AuditFollower,
  AuditHead,
  AuditLane,
  MisdatedEntries,
  WaitingEntries,
} from '../core/audit/entities.ts';
import { IdempotentReply, RateLimitWindow } from '../core/rpc/entities.ts';
import { SecretReference, Tripwire } from '../features/agents/entities.ts';
import { Approval } from '../features/approvals/entities.ts';
import { ChangeContent, ChangeRequest, sealedChangeKeys } from '../features/changes/entities.ts';
import { Lease, ManagedDatabase, Rotation, sealedLogins, sealedNextPasswords } from '../features/databases/entities.ts';
import { Sighting, SightingsSeal } from '../features/exposure/entities.ts';
import { DeviceRequest } from '../features/identity/devices/entities.ts';
import { Login, RefreshToken } from '../features/identity/logins/entities.ts';
import { Passkey, PasskeyChallenge } from '../features/identity/passkeys/entities.ts';
import { AccountToken } from '../features/identity/passwords/entities.ts';
import { ScimUser } from '../features/identity/scim/entities.ts';
import { SsoConnection, sealedClientSecrets } from '../features/identity/sso/entities.ts';
import { sealedSeeds, TotpSeed } from '../features/identity/totp/entities.ts';
import { ApiKey, KeyRole, ShareKeyRegistration } from '../features/keys/entities.ts';
import { Membership } from '../features/members/entities.ts';
import { sealedReceivers, Webhook } from '../features/notifications/entities.ts';
import { OAuthToken } from '../features/oauth/entities.ts';
import { Environment, Project } from '../features/projects/entities.ts';
import {
  IntendedGap,
  Revision,
  Secret,
  SecretVersion,
  SpannedRevision,
  ValueSpan,
} from '../features/secrets/store/entities.ts';
import { Share } from '../features/shares/entities.ts';
import { Organisation, User } from '../features/users/entities.ts';
import { Issuer, RevokedToken, Trust } from '../features/workloads/entities.ts';
import { SealedKeyring } from '../platform/crypto/entities.ts';
import { JobState, TrustedTime } from '../platform/jobs/entities.ts';

/** Every table, each after the tables that it refers to. */
export const entities = [
  SealedKeyring,
  Organisation,
  User,
  AccountToken,
  Login,
  RefreshToken,
  DeviceRequest,
  Passkey,
  PasskeyChallenge,
  TotpSeed,
  SsoConnection,
  ScimUser,
  Project,
  Environment,
  Membership,
  Secret,
  SecretVersion,
  SecretReference,
  Tripwire,
  Revision,
  IntendedGap,
  ValueSpan,
  SpannedRevision,
  Approval,
  ChangeRequest,
  ChangeContent,
  ManagedDatabase,
  Lease,
  Rotation,
  KeyRole,
  ApiKey,
  OAuthToken,
  ShareKeyRegistration,
  Issuer,
  Trust,
  RevokedToken,
  Share,
  AuditHead,
  AuditEntry,
  AuditLane,
  WaitingEntries,
  AuditAnchor,
  AuditFollower,
  MisdatedEntries,
  Sighting,
  SightingsSeal,
  Webhook,
  IdempotentReply,
  RateLimitWindow,
  JobState,
  TrustedTime,
];

/** Every column that is sealed under the master key itself. */
export const sealedColumns = [
  sealedSeeds,
  sealedClientSecrets,
  sealedChangeKeys,
  sealedReceivers,
  sealedLogins,
  sealedNextPasswords,
];
