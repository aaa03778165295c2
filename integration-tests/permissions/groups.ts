// The callers whom rows name together.

import { DEV_KEY, DEVELOPERS_KEY, GUEST, KEYS, keysWith, OUTSIDER, PEOPLE, PROJECT_KEY, SHARE_KEY } from './callers.ts';

export const OWNERS = ['operator', 'owner'];
export const ADMIN_LOGINS = [...OWNERS, 'admin'];
const LEAD_LOGINS = [...ADMIN_LOGINS, 'lead'];
export const LOGINS = [...PEOPLE, OUTSIDER];
export const SIGNED_IN = [...LOGINS, ...KEYS];
export const ACCOUNTS = [...LOGINS, GUEST];
export const SHARERS = [...SIGNED_IN, GUEST, SHARE_KEY];
export const ADMINS = [...ADMIN_LOGINS, ...keysWith('admin')];
export const LEADS = [...ADMINS, 'lead', PROJECT_KEY];
export const LEADS_IN_DEV = [...LEADS, DEV_KEY];
export const DEVELOPERS = ['developer', DEVELOPERS_KEY];
export const MEMBERS = [...LEAD_LOGINS, 'developer', 'reader', ...KEYS];
export const KEY_MAKERS = [...LOGINS, ...keysWith('keys', 'admin'), PROJECT_KEY, DEV_KEY, DEVELOPERS_KEY];

const inDev = (...scopes) => [...LEADS_IN_DEV, ...DEVELOPERS, ...keysWith(...scopes)];
export const inProd = (...scopes) => [...LEADS, ...keysWith(...scopes)];

/** Those who manage other keys are told that this one does not exist. */
export const unseen = (allowed) => ({ hidden: KEY_MAKERS.filter((caller) => !allowed.includes(caller)) });

/** `dev` is open; `prod` is in the production tier and needs approval. `where` gives those who hold some scopes. */
export const ENVIRONMENTS = [
  { env: 'dev', where: inDev, viewers: MEMBERS, leads: LEADS_IN_DEV, held: [] },
  {
    env: 'prod',
    where: inProd,
    viewers: MEMBERS.filter((caller) => caller !== DEV_KEY),
    leads: LEADS,
    held: DEVELOPERS,
  },
];
