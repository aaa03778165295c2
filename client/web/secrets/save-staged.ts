import { KeyloftError } from '../../sdk/index.ts';
import { writesDirectly } from '../api/rights.ts';
import { refreshSecretList, type SecretList } from '../api/secret-list.ts';
import { api } from '../api/session.ts';
import type { Project } from '../api/types.ts';
import { messageOf } from '../ui/notice.tsx';
import { overtakenIn, type StagedChange, type Staging } from './staging.ts';

const ATTEMPTS = 3;

/**
 * Makes one revision, or one change request, for each environment, and says what it did. What could not be saved
 * stays staged. `reason` is for the leads who decide the requests.
 */
export async function saveStaged(project: Project, staging: Staging, reason: string): Promise<string> {
  const all = [...staging.get().values()];
  let list = await requireUnchanged(project, all);
  const [done, saved]: [string[], StagedChange[]] = [[], []];
  try {
    for (const [env, changes] of Map.groupBy(all, (change) => change.env)) {
      for (let attempt = 1; ; attempt++) {
        try {
          done.push(await send(project, env, changes, list, reason));
          break;
        } catch (error) {
          if (!(error instanceof KeyloftError && error.code === 'revision.conflict') || attempt === ATTEMPTS)
            throw error;
          // The environment has moved on, which matters only if one of these keys has.
          list = await requireUnchanged(project, changes);
        }
      }
      saved.push(...changes);
    }
    return done.join(' ');
  } catch (error) {
    throw done.length > 0 ? new Error(`${done.join(' ')} The rest is still staged: ${messageOf(error)}`) : error;
  } finally {
    // The cells go from staged to saved in one step. The grid itself shows a refresh that fails.
    if (saved.length > 0) await refreshSecretList(project).catch(() => {});
    staging.unstage(saved);
  }
}

async function requireUnchanged(project: Project, changes: StagedChange[]): Promise<SecretList> {
  const list = await refreshSecretList(project);
  if (overtakenIn(list.secrets, changes).length === 0) return list;
  throw new Error('Someone changed some of these keys meanwhile. Keep theirs or yours, and save again.');
}

/** The base revision makes the server refuse unless the environment is as `list` shows it. */
async function send(
  project: Project,
  env: string,
  changes: StagedChange[],
  list: SecretList,
  reason: string,
): Promise<string> {
  const request = {
    project: project.id,
    env,
    secrets: Object.fromEntries(changes.flatMap(({ key, value }) => (value === null ? [] : [[key, value]]))),
    delete: changes.flatMap(({ key, value }) => (value === null ? [key] : [])),
    base_revision: list.environments.find(({ name }) => name === env)?.revision ?? 0,
  };
  if (writesDirectly(project, env)) {
    const { revision } = await api.secrets.push(request);
    return revision === request.base_revision
      ? `${env} already has these values.`
      : `Saved ${env} as revision ${revision}.`;
  }
  await api.changes.propose({ ...request, reason });
  return `Proposed the change to ${env}.`;
}
