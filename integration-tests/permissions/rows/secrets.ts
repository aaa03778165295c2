import { unique } from '../../support/keyloft.ts';
import { keysWith, SCIM_KEY } from '../callers.ts';
import { ENVIRONMENTS, inProd, LEADS, MEMBERS, SHARERS, SIGNED_IN } from '../groups.ts';
import { spareSecret, theProject, trashedSecret } from '../inputs.ts';
import { table } from '../table.ts';

const { rows, row } = table();

export { rows };

for (const { env, where, viewers, leads, held } of ENVIRONMENTS) {
  const as = `in ${env}`;
  const guarded = { as, held };
  const here =
    (more = {}) =>
    ({ project }) => ({ project, env, ...more });
  const [spare, trashed] = [spareSecret(env), trashedSecret(env)];

  row('secrets.list', viewers, here(), { as });
  row('secrets.listVersions', viewers, here({ key: 'A' }), { as });
  row('exposure.ofSecret', LEADS, here({ key: 'A' }), { as });
  row('revisions.list', viewers, here(), { as });
  row('trash.list', viewers, here(), { as });
  row('secrets.read', [...where('read'), 'cache token'], here({ key: 'A' }), guarded);
  row('secrets.pull', where('read'), here(), guarded);
  row('secrets.resolve', where('read'), ({ project }) => ({ aliases: [`@${project}.${env}.A`] }), guarded);
  row('secrets.read', [...leads, 'cache token'], here({ key: 'A', version: 1 }), { as: `an old version ${as}` });
  row('secrets.read', [...leads, 'cache token'], here({ key: 'A', revision: 1 }), { as: `at a past revision ${as}` });
  row('secrets.pull', leads, here({ revision: 1 }), { as: `a past revision ${as}` });
  row('secrets.create', where('write'), ({ project }) => ({ project, env, key: unique('K'), value: 'v' }), { as });
  row(
    'secrets.createMany',
    where('write'),
    ({ project }) => ({ project, secrets: [{ env, key: unique('K'), value: 'v' }] }),
    { as },
  );
  row('secrets.rotate', where('write'), here({ key: 'A', new_value: 'new' }), { as });
  row('secrets.update', where('write'), here({ key: 'A', description: 'text' }), { as });
  row('secrets.update', leads, here({ key: 'A', targets: [] }), { as: `binding targets ${as}` });
  row('references.create', where('read'), ({ project }) => ({ alias: `@${project}.${env}.A` }), guarded);
  const bound = async (scene) => {
    const [secret, url] = [await spare(scene), `${scene.keyloft.url}/v1/health`];
    await scene.api.secrets.update({ ...secret, value: 'a token', targets: [{ tester: 'http', url }] });
    return { ...secret, url };
  };
  const users = where('use', 'read');
  const using = { ...guarded, sharesInput: true };
  row('secrets.test', users, async (scene) => ({ ...(await bound(scene)), tester: 'http' }), using);
  for (const step of ['request', 'relay'])
    row(`secrets.${step}`, users, async (scene) => ({ ...(await bound(scene)), method: 'GET' }), using);
  row('secrets.listTripwires', leads, here({}), { as });
  row('secrets.clearTripwire', leads, (scene) => here({ key: 'A', holder_id: scene.bystander.id })(scene), { as });
  row('secrets.push', where('write'), here({ secrets: { A: 'pushed' } }), { as });
  row('secrets.push', where(), here({ secrets: {}, prune: true, dry_run: true }), { as: `pruning ${as}` });
  row('secrets.push', where(), here({ secrets: {}, delete: ['A'], dry_run: true }), { as: `deleting ${as}` });
  row('secrets.delete', where('delete'), spare, { as });
  row('secrets.restoreVersion', leads, here({ key: 'A', version: 1 }), { as });
  row('revisions.rollback', leads, here({ revision: 2, dry_run: true }), { as });
  row(
    'revisions.undo',
    leads,
    async (scene) => {
      const { revision } = await scene.api.secrets.update({ ...(await spare(scene)), new_key: unique('K') });
      return { project: scene.project, env, revision, dry_run: true };
    },
    { as, sharesInput: true },
  );
  row('secrets.markGaps', where('write'), here({ keys: ['ABSENT'] }), { as });
  row('trash.restore', where('write'), trashed, { as });
  row('trash.purge', [...leads, ...keysWith('delete')], trashed, { as });
}
row('redact', SIGNED_IN, () => ({ text: 'plain' }));
// A token is its maker's alone, so each caller's own access is checked in agents/references.test.ts.
row('references.resolve', [...SHARERS, SCIM_KEY], () => ({ reference_token: 'x' }), { gets: 'reference.not_found' });
row('trash.empty', inProd('delete'), theProject);
row('secrets.listDue', MEMBERS, theProject, { as: 'in the project' });
row('secrets.listDue', SIGNED_IN);
row('secrets.search', MEMBERS, (world) => ({ ...theProject(world), text: 'key' }), { as: 'in the project' });
row('secrets.search', SIGNED_IN, () => ({ text: 'key' }));
