import { OUTSIDER } from '../callers.ts';
import { ADMINS } from '../groups.ts';
import { serviceKey } from '../inputs.ts';
import { table } from '../table.ts';

const ROLE = { name: 'Role', scopes: ['read'] };
const GLOBAL = { as: 'global', hidden: [] };

const spareRole = async ({ api }) => ({ id: (await api.roles.create(ROLE)).id });
const globalRole = async ({ api }) => ({ id: (await api.roles.create({ ...ROLE, tenant_id: null })).id });
const spareKey = async (scene) => ({ key_id: (await serviceKey(scene)).id });

export const rows = ['native', 'stratum'].flatMap((family) => {
  const { rows, row } = table(family);
  row('roles.list', [...ADMINS, OUTSIDER]);
  row('roles.create', [...ADMINS, OUTSIDER], () => ROLE);
  row('roles.create', ['operator'], () => ({ ...ROLE, tenant_id: null }), GLOBAL);
  for (const step of ['get', 'update', 'delete']) row(`roles.${step}`, ADMINS, spareRole);
  for (const step of ['update', 'delete']) row(`roles.${step}`, ['operator'], globalRole, GLOBAL);
  row('roles.assign', ADMINS, async (scene) => ({ ...(await spareKey(scene)), role_id: (await spareRole(scene)).id }));
  row('roles.unassign', ADMINS, spareKey);
  return rows;
});
