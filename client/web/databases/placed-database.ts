import { api } from '../api/session.ts';
import type { Database, Environment, Project } from '../api/types.ts';

/** A database with its environment. `at` names it to the API. */
export type PlacedDatabase = Database & {
  environment: Environment;
  at: { project: string; env: string; name: string };
};

export async function fetchDatabases({ id: project, environments }: Project): Promise<PlacedDatabase[]> {
  const each = environments.map(async (environment) => {
    const place = { project, env: environment.name };
    const { databases } = await api.databases.list(place);
    return databases.map((one) => ({ ...one, environment, at: { ...place, name: one.name } }));
  });
  return (await Promise.all(each)).flat();
}
