// The addresses that one part of the console links to in another.

export const approvalAddress = (id: string): string => `/approvals/${id}`;
export const changeAddress = (id: string): string => `/changes/${id}`;

export function secretAddress({ project, env, key }: Record<'project' | 'env' | 'key', string>): string {
  return `/projects/${project}/secrets/${encodeURIComponent(env)}/${encodeURIComponent(key)}`;
}

/** The parts of `@project.env.KEY`. Only a key may hold a dot. */
export function placeOfAlias(alias: string): Record<'project' | 'env' | 'key', string> {
  const [project = '', env = '', ...key] = alias.slice(1).split('.');
  return { project, env, key: key.join('.') };
}
