import { shellQuoted } from './shell-quoted.ts';
import type { TrustClaims } from './trust-claims.ts';
import type { Platform } from './trust-presets.ts';

interface Job {
  url: string;
  trust: { id: string; audience: string; project: string; environments: string[]; claims: TrustClaims };
}

const TOKEN_FOLDER = '/var/run/secrets/keyloft';

/** What to paste into the job, in the platform's own syntax. */
export function jobLines(platform: Platform, { url, trust }: Job): string {
  const { id, audience, project, environments } = trust;
  const variables = {
    KEYLOFT_URL: url,
    KEYLOFT_TRUST: id,
    KEYLOFT_PROJECT: project,
    KEYLOFT_ENV: environments[0] ?? '',
  };
  const lines = (more: Record<string, string>, lineOf: (name: string, value: string) => string): string =>
    Object.entries({ ...variables, ...more })
      .map(([name, value]) => lineOf(name, value))
      .join('\n');
  const inYaml = (name: string, value: string): string => `  ${name}: ${JSON.stringify(value)}`;

  switch (platform) {
    case 'github':
      return `permissions:
  contents: read
  id-token: write
env:
${lines(audience === url ? {} : { KEYLOFT_AUDIENCE: audience }, inYaml)}
steps:
  - run: keyloft pull --format github`;
    case 'gitlab':
      return `id_tokens:
  KEYLOFT_ID_TOKEN:
    aud: ${JSON.stringify(audience)}
variables:
${lines({}, inYaml)}
script:
  - keyloft run -- ./deploy`;
    case 'kubernetes':
      return `${accountLine(trust.claims)}
containers:
  - name: app
    env:
${lines({ KEYLOFT_ID_TOKEN_FILE: `${TOKEN_FOLDER}/token` }, (name, value) => `      - { name: ${name}, value: ${JSON.stringify(value)} }`)}
    volumeMounts:
      - { name: keyloft, mountPath: ${TOKEN_FOLDER}, readOnly: true }
volumes:
  - name: keyloft
    projected:
      sources:
        - serviceAccountToken: { path: token, audience: ${JSON.stringify(audience)}, expirationSeconds: 600 }`;
    case 'oidc':
      return `${lines({}, (name, value) => `export ${name}=${shellQuoted(value)}`)}
# Set KEYLOFT_ID_TOKEN or KEYLOFT_ID_TOKEN_FILE to a token with the audience ${JSON.stringify(audience)}.`;
  }
}

function accountLine({ sub = '' }: TrustClaims): string {
  const [, , namespace, name] = String([sub].flat()[0]).split(':');
  const where = `# in the namespace ${namespace}`;
  return name === '*' ? `# Any pod ${where.slice(2)}` : `serviceAccountName: ${JSON.stringify(name)} ${where}`;
}
