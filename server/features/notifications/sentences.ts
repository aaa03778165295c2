// An entry as one sentence for a chat. Whatever a user wrote is shown as code, where no chat reads markup or mentions.
import type { Entry } from '../../core/audit/audit-chain.ts';

const MAX_KEYS = 10;

type Facts = Record<string, unknown>;

function code(text: unknown): string {
  const plain = String(text)
    .replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]+/gu, ' ')
    .replaceAll('`', "'");
  return `\`${plain.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')}\``;
}

function keysIn({ keys, created, updated, deleted, alias }: Facts): string {
  const all = [keys, created, updated, deleted].flatMap((list) => (Array.isArray(list) ? (list as unknown[]) : []));
  if (typeof alias === 'string') all.push(alias.split('.').slice(2).join('.'));
  const more = all.length > MAX_KEYS ? ` and ${all.length - MAX_KEYS} more` : '';
  return all.slice(0, MAX_KEYS).map(code).join(', ') + more;
}

interface Words {
  who: string;
  keys: string;
  facts: Facts;
}

const wanted = ({ key }: Facts): string => (key ? code(key) : 'everything');
const theChange = ({ keys, facts }: Words): string =>
  `the change of ${code(facts.author_name ?? facts.author_id)} to ${keys}`;

const SENTENCES: Record<string, (words: Words) => string> = {
  'approval.requested': ({ who, facts }) => `${who} asks to read ${wanted(facts)}`,
  'approval.granted': ({ who, facts }) => `${who} granted the request to read ${wanted(facts)}`,
  'approval.denied': ({ who, facts }) => `${who} denied the request to read ${wanted(facts)}`,
  'approval.revoked': ({ who, facts }) => `${who} ended the grant to read ${wanted(facts)}`,
  'change.proposed': ({ who, keys }) => `${who} proposes to change ${keys}`,
  'change.applied': (words) => `${words.who} applied ${theChange(words)}`,
  'change.rejected': (words) => `${words.who} rejected ${theChange(words)}`,
  'change.withdrawn': ({ who, keys }) => `${who} withdrew the change to ${keys}`,
  'secret.created': ({ who, keys }) => `${who} created ${keys}`,
  'secret.rotated': ({ who, keys }) => `${who} changed ${keys}`,
  'secret.updated': ({ who, keys }) => `${who} edited ${keys}`,
  'secret.pushed': ({ who, keys }) => `${who} changed ${keys || 'nothing'}`,
  'secret.promoted': ({ who, keys, facts }) => `${who} copied ${keys} from ${code(facts.from)}`,
  'secret.deleted': ({ who, keys }) => `${who} deleted ${keys}`,
  'secret.restored': ({ who, keys }) => `${who} restored ${keys}`,
  'secret.version_restored': ({ who, keys }) => `${who} rolled back ${keys}`,
  'environment.rolled_back': ({ who, keys }) => `${who} rolled back ${keys}`,
  'environment.updated': ({ who }) => `${who} changed the name or policy`,
  'environment.deleted': ({ who }) => `${who} deleted everything`,
  'environment.restored': ({ who }) => `${who} restored everything`,
  'secret.followed': ({ who, keys }) => `${who} changed a source of ${keys}`,
  'secret.unlinked': ({ who, keys }) => `${who} unlinked ${keys}`,
  'database.rotated': ({ facts }) => `The login of ${code(facts.database)} was rotated`,
  'database.rotation_failed': ({ facts }) =>
    `The rotation of ${code(facts.database)} failed with ${code(facts.reason)}`,
  'secret.tripwire.tripped': ({ who, keys }) => `${who} was stopped from getting a part of ${keys}`,
  'secret.due': ({ keys }) => `A new value is due for ${keys}`,
  'auth.key_refused': ({ who, facts }) =>
    `Something still uses the ${facts.reason === 'expired' ? 'expired' : 'revoked'} key ${who}`,
};

function pageFor({ event_type: type, payload: facts }: Entry, project: string | undefined): string {
  if (type.startsWith('approval.') && typeof facts.approval_id === 'string') return `/approvals/${facts.approval_id}`;
  if (type.startsWith('change.') && typeof facts.change_id === 'string') return `/changes/${facts.change_id}`;
  if (/^(approval|change)\./.test(type)) return '/approvals';
  if (type === 'auth.key_refused') return '/keys';
  if (project && /^(database|lease)\./.test(type)) return `/projects/${project}/databases`;
  if (type === 'secret.due') return '/exposure';
  return project && Object.hasOwn(SENTENCES, type) ? `/projects/${project}` : '/audit';
}

export function sentenceFor(entry: Entry, project: string | undefined, consoleUrl: string): string {
  const { event_type: type, payload: facts } = entry;
  const words = { who: code(entry.actor_name ?? entry.actor_key_id ?? 'someone'), keys: keysIn(facts), facts };
  const said = SENTENCES[type]?.(words) ?? `${words.who} caused ${code(type)}${words.keys && ` for ${words.keys}`}`;
  const env = facts.env ?? (typeof facts.alias === 'string' ? facts.alias.split('.')[1] : undefined);
  const place = project ? ` in ${code(typeof env === 'string' ? `${project}/${env}` : project)}` : '';
  const why = /^(approval|change)\./.test(type) && facts.reason ? `, saying ${code(facts.reason)}` : '';
  return `${said}${place}${why}. <${consoleUrl}${pageFor(entry, project)}|Open Keyloft>`;
}
