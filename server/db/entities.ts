import { Membership } from '../access/entities.ts';
import { SecretReference } from '../agents/entities.ts';
import { Approval } from '../approvals/entities.ts';
import { AuditEntry, AuditHead } from '../audit/entities.ts';
import { SealedKeyring } from '../crypto/entities.ts';
import { AccountToken, DeviceRequest, Login, Organisation, RefreshToken, User } from '../identity/entities.ts';
import { Passkey, PasskeyChallenge } from '../identity/passkeys/entities.ts';
import { ApiKey, KeyRole, ShareKeyRegistration } from '../keys/entities.ts';
import { Environment, Project } from '../projects/entities.ts';
import { IdempotentReply, RateLimitWindow } from '../rpc/entities.ts';
import { Revision, Secret, SecretVersion } from '../secrets/entities.ts';
import { Share } from '../shares/entities.ts';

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
  Project,
  Environment,
  Membership,
  Secret,
  SecretVersion,
  SecretReference,
  Revision,
  Approval,
  KeyRole,
  ApiKey,
  ShareKeyRegistration,
  Share,
  AuditHead,
  AuditEntry,
  IdempotentReply,
  RateLimitWindow,
];
