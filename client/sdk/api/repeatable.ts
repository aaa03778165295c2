// The calls that may be sent again when their outcome is unknown. Any other is sent once: it spends a one-time token,
// acts on another service, or has no stored reply. integration-tests/sdk/router.test.ts holds both lists to the router.

const paths = (list: string): ReadonlySet<string> => new Set(list.trim().split(/\s+/));

export const READS = /* @__PURE__ */ paths(`
  health whoami redact
  setup.status
  devices.describe
  account.listLogins
  passkeys.list totp.get
  sso.offered sso.get
  projects.list projects.get
  environments.list
  secrets.list secrets.listDue secrets.read secrets.resolve secrets.pull secrets.listVersions secrets.compare secrets.listTripwires
  secrets.listGaps secrets.search
  links.list links.readTemplate
  changes.list changes.get changes.read
  webhooks.list
  restore.status
  databases.list leases.list leases.get
  revisions.list
  trash.list
  shares.info shares.list shares.check shares.get
  members.list
  approvals.list approvals.get
  users.list guests.list
  organisations.list organisations.current
  keys.list keys.listDormant keys.get
  cliTokens.list
  roles.list roles.get
  issuers.list trusts.list
  audit.list audit.verify audit.checkpoint audit.export
  exposure.list exposure.ofSecret exposure.leftovers
`);

/** The server runs each of these once for an `Idempotency-Key`, and answers a repeat with the stored reply. */
export const IDEMPOTENT_WRITES = /* @__PURE__ */ paths(`
  auth.createCacheToken
  devices.approve devices.deny
  account.changePassword account.revokeLogin
  passkeys.remove
  sso.update sso.remove sso.createScimKey
  projects.create projects.update projects.delete projects.restore projects.purge projects.rotateDataKey
  environments.create environments.update environments.delete environments.restore
  secrets.push secrets.create secrets.createMany secrets.clearTripwire secrets.rotate secrets.update secrets.delete secrets.restoreVersion
  secrets.promote secrets.markGaps
  links.unlink links.cut links.adopt
  changes.propose changes.accept changes.reject changes.withdraw
  webhooks.create webhooks.pause webhooks.resume webhooks.remove
  restore.resume
  databases.create databases.update databases.remove databases.setRotation databases.stopRotation leases.renew
  revisions.rollback revisions.undo
  trash.restore trash.purge trash.empty
  shares.burn
  members.add members.update members.remove
  approvals.request approvals.grant approvals.deny approvals.revoke
  users.invite users.remove users.setRole users.createResetLink users.transferOwnership users.transferOperator
  users.reinvite users.linkGithub users.suspend users.resume guests.remove
  organisations.create organisations.rename organisations.requireSecondFactor
  keys.create keys.rotate keys.revoke
  cliTokens.create cliTokens.revoke
  roles.create roles.update roles.delete roles.assign roles.unassign
  issuers.create issuers.update issuers.revoke
  trusts.create trusts.revoke
`);
