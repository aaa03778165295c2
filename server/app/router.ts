import { router } from '../core/rpc/trpc.ts';
import { referencesRouter } from '../features/agents/references-router.ts';
import { usingProcedures } from '../features/agents/router.ts';
import { approvalsRouter } from '../features/approvals/router.ts';
import { auditRouter } from '../features/audit/router.ts';
import { changesRouter } from '../features/changes/router.ts';
import { databasesRouter } from '../features/databases/databases-router.ts';
import { leasesRouter } from '../features/databases/leases-router.ts';
import { deleteAccount } from '../features/departures/delete-account.ts';
import { guestsRouter } from '../features/departures/guests-router.ts';
import { setRole } from '../features/departures/set-role.ts';
import { resume, suspend } from '../features/departures/suspension.ts';
import { exposureRouter } from '../features/exposure/router.ts';
import { health } from '../features/health/health.ts';
import { devicesRouter } from '../features/identity/devices/router.ts';
import { passkeysRouter } from '../features/identity/passkeys/router.ts';
import { setupRouter } from '../features/identity/people/first-owner.ts';
import { organisationsRouter } from '../features/identity/people/organisations-router.ts';
import { userProcedures } from '../features/identity/people/users-router.ts';
import { accountProcedures, authProcedures } from '../features/identity/routers.ts';
import { ssoRouter } from '../features/identity/sso/router.ts';
import { totpRouter } from '../features/identity/totp/router.ts';
import { whoami } from '../features/identity/whoami.ts';
import { cliTokensRouter } from '../features/keys/cli-tokens-router.ts';
import { rolesRouter } from '../features/keys/roles-router.ts';
import { keysRouter } from '../features/keys/router.ts';
import { linksRouter } from '../features/links/router.ts';
import { invite } from '../features/members/invite.ts';
import { membersRouter } from '../features/members/router.ts';
import { webhooksRouter } from '../features/notifications/router.ts';
import { oauthRouter } from '../features/oauth/router.ts';
import { environmentsRouter } from '../features/projects/environments-router.ts';
import { projectProcedures } from '../features/projects/router.ts';
import { redact } from '../features/redaction/redact.ts';
import { restoreRouter } from '../features/restore/router.ts';
import { purgeProject } from '../features/retention/purge-project.ts';
import { revisionsRouter } from '../features/secrets/revisions-router.ts';
import { rotateDataKey } from '../features/secrets/rotate-data-key.ts';
import { secretProcedures, versionProcedures } from '../features/secrets/router.ts';
import { trashRouter } from '../features/secrets/trash-router.ts';
import { sharesRouter } from '../features/shares/router.ts';
import { issuersRouter } from '../features/workloads/issuers-router.ts';
import { logInWorkload } from '../features/workloads/log-in.ts';
import { trustsRouter } from '../features/workloads/trusts-router.ts';

/** The native API. These names are the tRPC paths and the SDK's methods, so they never change. */
export const nativeRouter = router({
  health,
  whoami,
  setup: setupRouter,
  auth: router({ ...authProcedures, workload: logInWorkload }),
  devices: devicesRouter,
  account: router({ ...accountProcedures, delete: deleteAccount }),
  passkeys: passkeysRouter,
  totp: totpRouter,
  sso: ssoRouter,
  oauth: oauthRouter,
  projects: router({ ...projectProcedures, purge: purgeProject, rotateDataKey }),
  environments: environmentsRouter,
  secrets: router({ ...secretProcedures, ...usingProcedures, ...versionProcedures }),
  references: referencesRouter,
  redact,
  links: linksRouter,
  changes: changesRouter,
  databases: databasesRouter,
  leases: leasesRouter,
  revisions: revisionsRouter,
  trash: trashRouter,
  shares: sharesRouter,
  members: membersRouter,
  approvals: approvalsRouter,
  users: router({ ...userProcedures, invite, setRole, suspend, resume }),
  guests: guestsRouter,
  organisations: organisationsRouter,
  keys: keysRouter,
  cliTokens: cliTokensRouter,
  roles: rolesRouter,
  issuers: issuersRouter,
  trusts: trustsRouter,
  audit: auditRouter,
  exposure: exposureRouter,
  webhooks: webhooksRouter,
  restore: restoreRouter,
});

export type NativeRouter = typeof nativeRouter;
