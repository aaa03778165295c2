// Inputs that rows of several subjects need, each made from the scene.

import { unique } from '../support/keyloft.ts';
import { newShare } from '../support/shares.ts';

const response = { clientDataJSON: '', attestationObject: '', authenticatorData: '', signature: '' };
export const staleAnswer = () => ({
  challenge_id: 'x',
  credential: { id: 'x', rawId: 'x', type: 'public-key', response },
});

export const strangersShare = async ({ requester }) => ({
  id: (await requester.api.shares.create(newShare().body)).id,
});

export const newUser = async ({ api }, org_role = 'developer') =>
  (await api.users.invite({ email: `${unique('u')}@example.com`, org_role })).user.id;

export const andThen = (make, step) => async (scene) => {
  const input = await make(scene);
  await step(scene.api, input);
  return input;
};

export const spareEnvironment = async ({ api, project }) => ({
  project,
  env: (await api.environments.create({ project, name: unique('e') })).name,
});

export const theProject = ({ project }) => ({ project });

export const serviceKey = async ({ api, project }) => ({
  id: (await api.keys.create({ kind: 'service', scopes: ['keys'], project })).id,
});

export const strangersKey = async ({ requester }) => ({ id: (await requester.api.keys.create({})).id });

export const spareSecret =
  (env) =>
  async ({ api, project }) => ({
    project,
    env,
    key: (await api.secrets.create({ project, env, key: unique('K'), value: 'v' })).key,
  });

export const trashedSecret =
  (env) =>
  async ({ api, project }) => {
    const { id, key } = await api.secrets.create({ project, env, key: unique('K'), value: 'v' });
    await api.secrets.delete({ project, env, key });
    return { project, secret_id: id };
  };
