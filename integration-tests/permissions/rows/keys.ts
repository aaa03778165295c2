import { keysWith, SCOPES } from '../callers.ts';
import { ADMINS, inProd, KEY_MAKERS, LEADS_IN_DEV, LOGINS, unseen } from '../groups.ts';
import { serviceKey, strangersKey } from '../inputs.ts';
import { table } from '../table.ts';

const { rows, row } = table();

export { rows };

row('keys.list', KEY_MAKERS);
row('keys.listDormant', KEY_MAKERS);
row('keys.create', KEY_MAKERS, () => ({ scopes: ['keys'] }));
row(
  'keys.create',
  [...LEADS_IN_DEV, ...keysWith('keys')],
  ({ project }) => ({ kind: 'service', scopes: ['keys'], project }),
  { as: 'for the project' },
);
row('keys.create', LEADS_IN_DEV, ({ project }) => ({ kind: 'service', scopes: SCOPES, project }), {
  as: 'with every scope',
});
for (const step of ['get', 'rotate', 'revoke']) row(`keys.${step}`, inProd('keys'), serviceKey, unseen(inProd('keys')));
for (const step of ['get', 'revoke'])
  row(`keys.${step}`, ADMINS, strangersKey, { as: "another's personal key", ...unseen(ADMINS) });
row('keys.rotate', [], strangersKey, { as: "another's personal key", ...unseen(ADMINS) });
row('cliTokens.create', LOGINS, () => ({ name: 'laptop' }));
row('cliTokens.list', KEY_MAKERS);
row(
  'cliTokens.revoke',
  ADMINS,
  async ({ requester }) => ({ id: (await requester.api.cliTokens.create({ name: 'laptop' })).id }),
  unseen(ADMINS),
);
