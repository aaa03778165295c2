import { OUTSIDER } from '../callers.ts';
import { ADMINS } from '../groups.ts';
import { serviceKey, strangersKey } from '../inputs.ts';
import { table } from '../table.ts';

const { rows, row } = table('stratum');

export { rows };

row('keys.create', ADMINS, async ({ api }) => ({ tenant_id: (await api.whoami()).org_id }));
for (const path of ['keys.list', 'keys.listDormant']) row(path, [...ADMINS, OUTSIDER]);
for (const step of ['rotate', 'revoke']) row(`keys.${step}`, ADMINS, serviceKey);
row('keys.rotate', [], strangersKey, { as: "another's personal key" });
