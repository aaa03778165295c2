import { planPush } from '../../sdk/api/plan-push.ts';
import { writesDirectly } from '../api/rights.ts';
import { refreshSecretList } from '../api/secret-list.ts';
import { api } from '../api/session.ts';
import type { ChangeSummary, Project } from '../api/types.ts';

export interface ImportPlan {
  env: string;
  values: Record<string, string>;
  changes: ChangeSummary;
  isProposed: boolean;
  /** Makes the revision or the request, and says what it did. `reason` is for the leads who decide a request. */
  apply: (reason: string) => Promise<string>;
}

/** Each plan names the revision that it began from, so the server refuses it if what was reviewed no longer holds. */
export async function planImport(
  project: Project,
  env: string,
  values: Record<string, string>,
  prune: boolean,
): Promise<ImportPlan> {
  const whole = { project: project.id, env, secrets: values };
  if (writesDirectly(project, env)) {
    const { changes, request } = await planPush(api, { ...whole, prune });
    const apply = async (): Promise<string> => {
      const { revision } = await api.secrets.push({ ...request, base_revision: changes.revision });
      return `Imported into ${env} as revision ${revision}.`;
    };
    return { env, values, changes, isProposed: false, apply };
  }

  // A request compares no values, so every key that is there already counts as changed.
  const { environments, secrets } = await refreshSecretList(project);
  const present = new Set(secrets.flatMap((secret) => (secret.env === env ? [secret.key] : [])));
  const keys = Object.keys(values).sort();
  const changes = {
    revision: environments.find(({ name }) => name === env)?.revision ?? 0,
    created: keys.filter((key) => !present.has(key)),
    updated: keys.filter((key) => present.has(key)),
    deleted: prune ? [...present].filter((key) => !Object.hasOwn(values, key)).sort() : [],
  };
  const apply = async (reason: string): Promise<string> => {
    await api.changes.propose({ ...whole, delete: changes.deleted, base_revision: changes.revision, reason });
    return `Proposed the change to ${env}.`;
  };
  return { env, values, changes, isProposed: true, apply };
}
