// Narrow sets of targets for well-known services, which the CLI and the console both bind.
// Each leaves out the paths that issue credentials, or show the service's own secrets.

type HttpMethod = 'GET' | 'HEAD' | 'POST' | 'PUT' | 'PATCH';
type HttpAuth = { type: 'basic'; user: string } | { type: 'header'; name: string };

/** As much of the API's HTTP target as the presets use. */
interface Target {
  tester: 'http';
  url: string;
  auth?: HttpAuth;
  methods?: HttpMethod[];
  binary?: boolean;
  encoded_slashes?: boolean;
  ca?: string | undefined;
}

export interface PresetOptions {
  repo?: string | undefined;
  write?: boolean | undefined;
  /** In place of the public service. */
  origin?: string | undefined;
  ca?: string | undefined;
}

export const needsRepository = (service: string): boolean => service === 'github' || service === 'gitlab';

export const isRepository = (repo = ''): boolean =>
  /^[\w.-]+(?:\/[\w.-]+)+$/.test(repo) && !/(?:^|\/)\.+(?:\/|$)/.test(repo);

const READ: HttpMethod[] = ['GET', 'HEAD'];

const under = (base: string, paths: string[], settings: Partial<Target> = {}): Target[] =>
  paths.map((path) => ({ tester: 'http', url: base + path, ...settings }));

function repoOf({ repo = '' }: PresetOptions): string {
  if (!isRepository(repo)) throw new Error('Name the repository, as in example/billing.');
  return repo.replace(/\.git$/, '');
}

/** A remote is written with `.git` or without. */
function git(origin: string, user: string, options: PresetOptions): Target[] {
  const settings = { auth: { type: 'basic', user } as HttpAuth, binary: true };
  return ['.git', ''].flatMap((suffix) => {
    const base = `${origin}/${repoOf(options)}${suffix}`;
    const services = ['/git-upload-pack', ...(options.write ? ['/git-receive-pack'] : [])];
    return [
      ...under(base, ['/info/refs'], { ...settings, methods: ['GET'] }),
      ...under(base, services, { ...settings, methods: ['POST'] }),
    ];
  });
}

const PRESETS = {
  github(options) {
    const api = `${options.origin ? `${options.origin}/api/v3` : 'https://api.github.com'}/repos/${repoOf(options)}`;
    return [
      ...under(api, [''], { methods: READ }),
      ...under(api, options.write ? ['/issues', '/pulls'] : [], { methods: [...READ, 'POST', 'PATCH'] }),
      ...git(options.origin ?? 'https://github.com', 'x-access-token', options),
    ];
  },
  gitlab(options) {
    const { origin = 'https://gitlab.com', write } = options;
    const api = `${origin}/api/v4/projects/${encodeURIComponent(repoOf(options))}`;
    const settings = { auth: { type: 'header', name: 'PRIVATE-TOKEN' } as HttpAuth, encoded_slashes: true };
    return [
      ...under(api, ['/issues', '/merge_requests'], { ...settings, methods: write ? [...READ, 'POST', 'PUT'] : READ }),
      ...under(api, ['/repository'], { ...settings, methods: READ }),
      ...git(origin, 'oauth2', options),
    ];
  },
  stripe: ({ origin = 'https://api.stripe.com', write }) =>
    under(`${origin}/v1`, ['/customers', '/products', '/prices', '/subscriptions', '/invoices', '/charges'], {
      methods: write ? ['GET', 'POST'] : ['GET'],
    }),
  // With no limit on methods, a prompt may be long, and may speak of `_method`.
  openai: ({ origin = 'https://api.openai.com' }) => [
    ...under(`${origin}/v1`, ['/chat/completions', '/responses', '/embeddings']),
    ...under(`${origin}/v1`, ['/models'], { methods: ['GET'] }),
  ],
  anthropic({ origin = 'https://api.anthropic.com' }) {
    const auth: HttpAuth = { type: 'header', name: 'x-api-key' };
    return [
      ...under(`${origin}/v1`, ['/messages'], { auth }),
      ...under(`${origin}/v1`, ['/models'], { auth, methods: ['GET'] }),
    ];
  },
} satisfies Record<string, (options: PresetOptions) => Target[]>;

export type Service = keyof typeof PRESETS;

export const SERVICES = Object.keys(PRESETS) as Service[];

export function presetTargets(service: Service, { origin, ca, ...options }: PresetOptions): Target[] {
  return PRESETS[service]({ ...options, origin: origin?.replace(/\/$/, '') }).map((target) => ({ ...target, ca }));
}

/** A secret's targets once the preset is bound. It replaces an earlier binding, so one without `write` takes that back. */
export function withPreset<Bound extends { tester: string; url?: string }>(
  bound: Bound[],
  service: Service,
  options: PresetOptions,
): (Bound | Target)[] {
  const replaced = presetTargets(service, { ...options, write: true }).map(({ url }) => new URL(url).href);
  const kept = bound.filter(({ url }) => !url || !replaced.includes(new URL(url).href));
  return [...kept, ...presetTargets(service, options)];
}
