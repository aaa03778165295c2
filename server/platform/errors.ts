/** Every error that a client can meet: its HTTP status and default message. Codes are stable. */
export const ERRORS = {
  'validation.failed': [400, 'The request is not valid.'],
  'secret.invalid_alias': [400, 'An alias has the form @project.environment.KEY.'],
  'tester.unsupported': [400, 'That tester is not supported.'],
  'device.expired': [400, 'The device code is unknown, used or expired. Start again.'],
  'passkey.challenge_expired': [400, 'The challenge is unknown, used or expired. Start again.'],
  'passkey.rejected': [400, 'The passkey could not be verified. Start again, at the public URL of this server.'],
  'passkey.unavailable': [400, 'Passkeys need a host name, not an IP address, in KEYLOFT_PUBLIC_URL.'],
  'share.envelope_too_large': [400, 'The envelope is too large.'],
  'auth.missing_token': [401, 'Send a credential in the Authorization or X-API-Key header.'],
  'auth.invalid_credentials': [401, 'The credential is not valid.'],
  'auth.suspended': [401, 'This account is suspended. Ask an admin.'],
  'auth.code_required': [401, 'Also send the code from your authenticator app, or a recovery code.'],
  'auth.passkey_required': [401, 'Your organisation requires a second factor. Log in with your passkey.'],
  'auth.sso_required': [401, 'Your organisation requires single sign-on.'],
  'sso.refused': [401, 'Single sign-on failed. Start again.'],
  'auth.token_expired': [401, 'Access token expired.'],
  'auth.token_revoked': [401, 'Token has been revoked.'],
  'rbac.approval_required': [202, 'Access to this value needs approval.'],
  'rbac.denied': [403, 'Permission denied.'],
  'auth.signup_closed': [403, 'This server has no open sign-up. Log in first, or ask for an invitation.'],
  'device.denied': [403, 'The login was denied in the browser.'],
  'project.limit_reached': [403, 'This server allows no more projects.'],
  'share.anonymous_disabled': [403, 'This server takes no anonymous shares. Log in first.'],
  'approval.not_found': [404, 'No such approval request.'],
  'change.not_found': [404, 'No such change request.'],
  'database.not_found': [404, 'No such database.'],
  'device.not_found': [404, 'No login is waiting with that code.'],
  'environment.not_found': [404, 'No such environment.'],
  'issuer.not_found': [404, 'No such issuer.'],
  'key.not_found': [404, 'No such key.'],
  'lease.not_found': [404, 'No such lease.'],
  'login.not_found': [404, 'No such login.'],
  'member.not_found': [404, 'No such member.'],
  'organisation.not_found': [404, 'No such organisation.'],
  'passkey.not_found': [404, 'No such passkey.'],
  'project.not_found': [404, 'No such project.'],
  'reference.not_found': [404, 'The reference token is unknown, spent or expired, or another login or key made it.'],
  'revision.not_found': [404, 'No such revision.'],
  'role.not_found': [404, 'No such role.'],
  'rotation.not_found': [404, 'The database has no rotation.'],
  'route.not_found': [404, 'No such route.'],
  'secret.not_found': [404, 'No secret matching alias.'],
  'share.not_found': [404, 'No such share. It may have been claimed or burnt, or have expired.'],
  'sso.not_found': [404, 'Single sign-on is not set up.'],
  'totp.not_found': [404, 'No authenticator app is set up.'],
  'trust.not_found': [404, 'No such trust.'],
  'user.not_found': [404, 'No such user.'],
  'version.not_found': [404, 'No such version.'],
  'webhook.not_found': [404, 'No such webhook.'],
  method_not_allowed: [405, 'This route does not take that method.'],
  conflict: [409, 'Another change got in the way. Try again.'],
  'approval.already_decided': [409, 'The request is no longer pending.'],
  'change.already_decided': [409, 'The change request is no longer pending.'],
  'change.limit_reached': [409, 'Too many of your change requests are pending.'],
  'database.already_exists': [409, 'The environment already has a database of that name.'],
  'database.in_use': [409, 'The database has live leases, or a rotation.'],
  'environment.already_exists': [409, 'The project already has an environment of that name.'],
  'environment.full': [409, 'The environment is full.'],
  'exposure.remains': [409, 'The person still has access, or knows a live value.'],
  'idempotency.conflict': [409, 'This Idempotency-Key was used for a different request.'],
  'lease.ended': [409, 'The lease has ended. Take a new one.'],
  'lease.limit_reached': [409, 'There are too many live leases.'],
  'link.broken': [409, 'A source of the link has been deleted, or is itself linked.'],
  'link.not_allowed': [409, "The environments' policies, or a limit, forbid the link."],
  'link.source_moved': [409, 'A source has changed since. Choose whether to keep or detach the link.'],
  'member.already_exists': [409, 'The user is already a member of this project.'],
  'owner.already_exists': [409, 'This server is already set up.'],
  'passkey.already_exists': [409, 'This passkey is already registered.'],
  'passkey.last': [409, 'This passkey is your only way to log in. Add another first.'],
  'passkey.limit_reached': [409, 'The account has too many passkeys.'],
  'project.already_exists': [409, 'A project with that name or repository already exists.'],
  'restore.paused': [
    409,
    'This is paused, because the server was restored from a backup. Unless it is a rehearsal, an admin must run: keyloft restore resume',
  ],
  'revision.conflict': [409, 'The environment has changed since the base revision.'],
  'revision.unrecoverable': [409, 'That revision needs values that were purged.'],
  'role.in_use': [409, 'The role is assigned to a key. Unassign it first.'],
  'secret.already_exists': [409, 'The environment already has a secret with that key.'],
  'secret.has_dependants': [409, 'Other secrets are linked to this one. Unlink them first.'],
  'secret.linked': [409, 'The secret follows others. Change those, or unlink it first.'],
  'secret.managed': [409, "The secret is written only by a database's rotation."],
  'totp.already_exists': [409, 'An authenticator app is already set up. Remove it first.'],
  'user.already_exists': [409, 'A user with that email or GitHub id already exists.'],
  'user.last_owner': [
    409,
    'The operator, or an only owner, must hand that role on before being removed, suspended or demoted.',
  ],
  'webhook.limit_reached': [409, 'There are too many webhooks.'],
  payload_too_large: [413, 'The request body is too large.'],
  'share.quota_exceeded': [413, 'Your waiting shares take too much room.'],
  unsupported_media_type: [415, 'Send the body as application/json.'],
  rate_limited: [429, 'Too many requests.'],
  'key.quota_exceeded': [429, 'Too many new keys.'],
  'share.limit_reached': [429, 'Too many of your shares are waiting.'],
  'audit.chain_broken': [500, 'The audit chain is inconsistent.'],
  'exposure.altered': [
    500,
    'The record of what archived entries exposed has been altered, so no receipt can be signed.',
  ],
  internal_error: [500, 'Internal error.'],
  upstream_failed: [502, 'The target gave no reply that can be passed on.'],
  unavailable: [503, 'The service is unavailable. Try again shortly.'],
} as const satisfies Record<string, readonly [status: number, message: string]>;

export type ErrorCode = keyof typeof ERRORS;

export interface FieldFault {
  field: string;
  message: string;
}

/** What an error may tell beyond its code and message. */
export interface ErrorFacts {
  details?: FieldFault[];
  required_role?: string;
  your_role?: string;
  approval_id?: string;
  keys?: string[];
  row?: number;
  retry_after_s?: number;
}

/** A refusal that is safe to show to the caller. Anything else that is thrown becomes `internal_error`. */
export class ApiError extends Error {
  override name = 'ApiError';
  readonly code: ErrorCode;
  readonly status: number;
  readonly facts: ErrorFacts;

  constructor(code: ErrorCode, message: string = ERRORS[code][1], facts: ErrorFacts = {}) {
    super(message);
    this.code = code;
    this.status = ERRORS[code][0];
    this.facts = facts;
  }
}

export function validationFailed(details: FieldFault[]): ApiError {
  const message = details.map(({ field, message }) => `${field}: ${message}`).join('; ');
  return new ApiError('validation.failed', message, { details });
}

export function invalid(field: string, message: string): ApiError {
  return validationFailed([{ field, message }]);
}

/** Throws as an expression: `(await find()) ?? refuse('key.not_found')`. */
export function refuse(code: ErrorCode, message?: string): never {
  throw new ApiError(code, message);
}
