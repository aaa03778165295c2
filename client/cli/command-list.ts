import type { Command } from 'commander';

interface CommandModule {
  /** Adds the command's arguments, options, examples and action, or its subcommands. */
  define(command: Command, buildProgram: (wanted?: string) => Promise<Command>): void;
}

type Entry = [summary: string, load: () => Promise<CommandModule>];

/** Every top-level command, under its heading in the help. A command's code is loaded only when it is named. */
export const COMMANDS: Record<string, Record<string, Entry>> = {
  'Getting started:': {
    login: ['Log in to a server', () => import('./commands/login.ts')],
    accept: ['Accept a set-up, invitation or reset link', () => import('./commands/accept.ts')],
    init: ["Set this folder's project and environment", () => import('./commands/init.ts')],
  },
  'Environments:': {
    run: ['Run a command with the secrets as its variables', () => import('./commands/run.ts')],
    push: ['Upload a .env file', () => import('./commands/push.ts')],
    pull: ['Print the secrets, or save them to a file', () => import('./commands/pull.ts')],
    diff: ['Compare a file with an environment, or two environments', () => import('./commands/diff.ts')],
    compare: ['Show which keys differ across all environments', () => import('./commands/compare.ts')],
    gaps: ['Mark keys that an environment is meant to lack', () => import('./commands/gaps.ts')],
    promote: ['Copy values to another environment', () => import('./commands/promote.ts')],
    changes: ['See and decide proposed changes', () => import('./commands/changes.ts')],
    scan: ['Look for the values in files and in git', () => import('./commands/scan.ts')],
    history: ['List the revisions, or the versions of a secret', () => import('./commands/history.ts')],
    rollback: ['Go back to a revision, or to a version of a secret', () => import('./commands/rollback.ts')],
    undo: ['Take back one revision, and keep the later ones', () => import('./commands/undo.ts')],
  },
  'Secrets:': {
    ls: ['List secrets, without their values', () => import('./commands/ls.ts')],
    find: ['Find secrets by their key, in every project', () => import('./commands/find.ts')],
    get: ["Print a secret's value", () => import('./commands/get.ts')],
    set: ['Create or change a secret', () => import('./commands/set.ts')],
    rotate: ["Replace a secret's value, with a grace period", () => import('./commands/rotate.ts')],
    rename: ['Rename a secret', () => import('./commands/rename.ts')],
    link: ['Make keys follow those of another environment', () => import('./commands/link.ts')],
    unlink: ['Stop secrets following others', () => import('./commands/unlink.ts')],
    links: ['List what depends on a secret', () => import('./commands/links.ts')],
    describe: ['Say what a secret is for, and when it is due', () => import('./commands/describe.ts')],
    due: ['List the secrets that are due for a new value', () => import('./commands/due.ts')],
    rm: ['Move secrets to the trash', () => import('./commands/rm.ts')],
    trash: ['List, restore and destroy deleted secrets', () => import('./commands/trash.ts')],
  },
  'Databases:': {
    databases: ['Add databases, and rotate their logins', () => import('./commands/databases.ts')],
    leases: ['Take and end short-lived database users', () => import('./commands/leases.ts')],
  },
  'Sharing and agents:': {
    share: ['Make a link that opens a secret or a file once', () => import('./commands/share.ts')],
    claim: ['Open a one-time link', () => import('./commands/claim.ts')],
    mcp: ['Serve the MCP tools to a coding agent', () => import('./commands/mcp.ts')],
    proxy: ['Run a program that uses bound secrets, and holds none', () => import('./commands/proxy.ts')],
    exec: ['Run a command with single secrets, masked in its output', () => import('./commands/exec.ts')],
    test: ['Test whether a server accepts a secret', () => import('./commands/test.ts')],
    sql: ['Run a read-only query with a secret as the password', () => import('./commands/sql.ts')],
    targets: ['Bind the places that a secret may be sent to', () => import('./commands/targets.ts')],
    redact: ['Remove credentials from a text', () => import('./commands/redact.ts')],
  },
  'Projects and access:': {
    projects: ['Manage projects', () => import('./commands/projects.ts')],
    envs: ["Manage a project's environments", () => import('./commands/envs.ts')],
    members: ["Manage a project's members", () => import('./commands/members.ts')],
    approvals: ['Ask for and decide access to guarded secrets', () => import('./commands/approvals.ts')],
    keys: ['Manage keys for CI and programs', () => import('./commands/keys.ts')],
    trusts: ['Let jobs log in with no stored key', () => import('./commands/trusts.ts')],
    issuers: ["Manage who signs jobs' tokens", () => import('./commands/issuers.ts')],
    roles: ['Manage named sets of scopes for keys', () => import('./commands/roles.ts')],
    users: ['Invite and manage people', () => import('./commands/users.ts')],
    exposure: ['Show who knows which live values', () => import('./commands/exposure.ts')],
    offboard: ['Suspend a person who leaves, and list what to rotate', () => import('./commands/offboard.ts')],
    guests: ['List and remove those who signed up to share', () => import('./commands/guests.ts')],
    sso: ['Manage single sign-on and SCIM', () => import('./commands/sso.ts')],
    orgs: ['Manage organisations', () => import('./commands/orgs.ts')],
    webhooks: ['Send events to a chat, a webhook or a log collector', () => import('./commands/webhooks.ts')],
    audit: ['Read, verify and export the audit log', () => import('./commands/audit.ts')],
  },
  'Your account:': {
    whoami: ['Show who you are, and your access', () => import('./commands/whoami.ts')],
    logout: ['End your login, and forget it', () => import('./commands/logout.ts')],
    password: ['Change your password', () => import('./commands/password.ts')],
    totp: ['Add an authenticator app to your password', () => import('./commands/totp.ts')],
    logins: ['List and end your logins', () => import('./commands/logins.ts')],
  },
  'Server:': {
    serve: ['Run the server', () => import('./commands/server.ts')],
    admin: ["Maintain the server's store", () => import('./commands/server.ts')],
    restore: ['See and resume what a restore has paused', () => import('./commands/restore.ts')],
  },
  'Help:': {
    completion: ['Print the completion script for a shell', () => import('./commands/completion.ts')],
  },
};
