// What to paste for a program that has an API key. The key is named by a variable, so the lines can be committed.
import { GITHUB_STEPS, GITLAB_SCRIPT } from '../../common/job-lines.ts';
import { shellQuoted } from '../../common/shell-quoted.ts';

export interface Place {
  url: string;
  project: string;
  env: string;
}

export interface Lines {
  label: string;
  /** Where the lines go. */
  caption: string;
  text: string;
}

const variablesOf = ({ url, project, env }: Place): [string, string][] =>
  Object.entries({ KEYLOFT_URL: url, KEYLOFT_PROJECT: project, KEYLOFT_ENV: env });

const inShell = (place: Place): string =>
  variablesOf(place)
    .map(([name, value]) => `export ${name}=${shellQuoted(value)}`)
    .join('\n');

const inYaml = (place: Place): string =>
  variablesOf(place)
    .map(([name, value]) => `  ${name}: ${JSON.stringify(value)}`)
    .join('\n');

const inJson = (settings: object): string => JSON.stringify(settings, null, 2);

export const ciLines = (place: Place): Lines[] => [
  { label: 'Any shell', caption: 'In the job', text: `${inShell(place)}\nkeyloft run -- ./deploy` },
  {
    label: 'GitHub Actions',
    caption: 'In the job, in your workflow',
    text: `env:\n${inYaml(place)}\n  KEYLOFT_TOKEN: \${{ secrets.KEYLOFT_TOKEN }}\n${GITHUB_STEPS}`,
  },
  {
    label: 'GitLab',
    caption: 'In the job, in .gitlab-ci.yml',
    text: `variables:\n${inYaml(place)}\n${GITLAB_SCRIPT}`,
  },
];

export const agentLines = (place: Place): Lines[] => [
  {
    label: 'Claude Code',
    caption: 'In a terminal',
    text: `claude mcp add keyloft -e KEYLOFT_URL=${shellQuoted(place.url)} -e KEYLOFT_TOKEN="$AGENT_KEY" -- keyloft mcp`,
  },
  {
    label: 'Cursor',
    caption: 'In .cursor/mcp.json',
    text: inJson({
      mcpServers: {
        keyloft: {
          command: 'keyloft',
          args: ['mcp'],
          env: { KEYLOFT_URL: place.url, KEYLOFT_TOKEN: `\${env:AGENT_KEY}` },
        },
      },
    }),
  },
  {
    label: 'VS Code',
    caption: 'In .vscode/mcp.json. VS Code then asks for the API key',
    text: inJson({
      inputs: [{ type: 'promptString', id: 'keyloft-key', description: 'Keyloft API key', password: true }],
      servers: {
        keyloft: {
          type: 'http',
          url: `${place.url}/mcp`,
          headers: { Authorization: `Bearer \${input:keyloft-key}`, 'X-Keyloft-Agent': 'vscode' },
        },
      },
    }),
  },
  {
    label: 'Any program, through keyloft proxy',
    caption: 'In a terminal, with your program in place of ./agent',
    text: `${inShell(place)}\nKEYLOFT_TOKEN="$AGENT_KEY" keyloft proxy -- ./agent`,
  },
];

/** These need no API key: the host sends its user here to log in. */
export const oauthLines = (url: string): Lines[] => [
  { label: 'Any MCP host', caption: 'Add this as a remote MCP server', text: `${url}/mcp` },
  {
    label: 'Claude Code',
    caption: 'In a terminal',
    text: `claude mcp add --transport http keyloft ${shellQuoted(`${url}/mcp`)}`,
  },
  { label: 'Cursor', caption: 'In .cursor/mcp.json', text: inJson({ mcpServers: { keyloft: { url: `${url}/mcp` } } }) },
  {
    label: 'VS Code',
    caption: 'In .vscode/mcp.json',
    text: inJson({ servers: { keyloft: { type: 'http', url: `${url}/mcp` } } }),
  },
];
