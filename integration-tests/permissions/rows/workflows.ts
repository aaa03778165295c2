import { unique } from '../../support/keyloft.ts';
import { keysWith, OUTSIDER } from '../callers.ts';
import {
  ADMIN_LOGINS,
  ADMINS,
  DEVELOPERS,
  ENVIRONMENTS,
  inProd,
  LEADS,
  LEADS_IN_DEV,
  MEMBERS,
  SIGNED_IN,
} from '../groups.ts';
import { spareSecret, theProject } from '../inputs.ts';
import { table } from '../table.ts';

const { rows, row } = table();

export { rows };

for (const { env, where, viewers, leads, held } of ENVIRONMENTS) {
  const as = `in ${env}`;
  const atA = ({ project }) => ({ project, env, key: 'A' });
  const change = async ({ requester, project }) => {
    const { id } = await requester.api.changes.propose({ project, env, secrets: { [unique('K')]: '' }, reason: 'x' });
    return { id };
  };
  const linked = async (scene) => {
    const { project, key } = await spareSecret(env)(scene);
    return {
      project,
      env,
      key: (await scene.api.secrets.create({ project, env, key: `${key}L`, template: `\${${key}}` })).key,
    };
  };
  const proposers = [...new Set([...where('write'), ...DEVELOPERS])];
  row('links.list', viewers, atA, { as });
  row('links.readTemplate', where('read'), atA, { as, held });
  row('links.unlink', where('write'), ({ project }) => ({ project, env, keys: ['A'] }), { as, sharesInput: true });
  row('links.cut', leads, (scene) => ({ ...atA(scene), dependants: [] }), { as, sharesInput: true });
  row('links.adopt', where(), linked, { as, sharesInput: true });
  row('changes.propose', proposers, ({ project }) => ({ project, env, secrets: { A: '' }, reason: 'x' }), {
    as,
    sharesInput: true,
  });
  row('changes.get', viewers, change, { as });
  row('changes.read', where('read'), change, { as, held });
  for (const step of ['accept', 'reject']) row(`changes.${step}`, [...ADMIN_LOGINS, 'lead'], change, { as });
  row('changes.withdraw', [], change, { as });
}
row('changes.list', MEMBERS, theProject, { as: 'in the project' });
row('changes.list', SIGNED_IN);
row('secrets.listGaps', MEMBERS, theProject);
row('secrets.compare', [...LEADS_IN_DEV, ...DEVELOPERS, ...keysWith('read')], theProject);
const promotion =
  (from, env) =>
  ({ project }) => ({ project, env, from, keys: ['A'] });
row('secrets.promote', inProd(), promotion('dev', 'prod'), { as: 'to prod', sharesInput: true });
row('secrets.promote', inProd(), promotion('prod', 'dev'), { as: 'from prod', sharesInput: true, held: DEVELOPERS });

// Nothing is ever due here, so only a test connects.
const receiver = ({ keyloft }) => ({ url: `${keyloft.url}/absent`, events: ['secret.due'] });
const webhook = (inProject) => async (scene) => {
  return {
    id: (await scene.api.webhooks.create({ ...receiver(scene), project: inProject ? scene.project : undefined })).id,
  };
};
row('webhooks.create', [...ADMINS, OUTSIDER], receiver, { sharesInput: true });
for (const step of ['status', 'resume']) row(`restore.${step}`, [...ADMINS, OUTSIDER]);
row('webhooks.list', [...LEADS, OUTSIDER]);
for (const step of ['test', 'pause', 'resume', 'remove']) {
  row(`webhooks.${step}`, LEADS, webhook(true), { as: "a project's", sharesInput: step !== 'remove' });
  row(`webhooks.${step}`, ADMINS, webhook(false), { sharesInput: step !== 'remove' });
}
