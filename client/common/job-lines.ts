import { shellQuoted } from './shell-quoted.ts';
import type { TrustClaims } from './trust-claims.ts';
import type { Platform } from './trust-presets.ts';

interface Job {
  url: string;
  trust: { id: string; audience: string; project: string; environments: string[]; claims: TrustClaims };
}

const TOKEN_FOLDER = '/var/run/secrets/keyloft';

const FROM_PACKAGE = "Commit the CLI's package as tools/keyloft-cli.tgz: `npm pack` makes it in Keyloft's client/cli.";
const INSTALL = 'npm install --global ./tools/keyloft-cli.tgz';
const DEPLOY = 'keyloft run --mask -- ./deploy';

/** The steps of a GitHub job: it gets the CLI, and runs a program with the secrets. */
export const GITHUB_STEPS = `steps:
  - uses: actions/checkout@v4
  # ${FROM_PACKAGE}
  - run: ${INSTALL}
  - run: ${DEPLOY}`;

/** The same for a GitLab job. */
export const GITLAB_SCRIPT = `image: node:24
script:
  # ${FROM_PACKAGE}
  - ${INSTALL}
  - ${DEPLOY}`;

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
${GITHUB_STEPS}`;
    case 'gitlab':
      return `id_tokens:
  KEYLOFT_ID_TOKEN:
    aud: ${JSON.stringify(audience)}
variables:
${lines({}, inYaml)}
${GITLAB_SCRIPT}`;
    case 'kubernetes':
      return `${accountLine(trust.claims)}
shareProcessNamespace: true # gives the pod an init process
containers:
  - name: app
    image: <your image> # has Node and the CLI
    command: [keyloft, run, --watch, --, node, server.js] # your program follows the --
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
