import { z } from 'zod';
import { atEnvironment, atSecret } from '../../core/rpc/place-fields.ts';
import { procedure } from '../../core/rpc/procedure.ts';
import { wrapValue } from '../../platform/crypto/wrap-value.ts';
import { invalid } from '../../platform/errors.ts';
import { counter, listOf } from '../../platform/fields.ts';
import { findPastSecret } from './past-secret.ts';
import {
  findSecret,
  findSecrets,
  requireApprovals,
  revealEnvironment,
  revealSecret,
  revealSecrets,
  secretRead,
  secretsPulled,
} from './reveal.ts';
import { alias, parseAlias } from './store/alias.ts';
import { partsOf } from './store/template.ts';
import { expectedSecret } from './store/value-lookups.ts';

const CACHE_ADVICE_S = 300;
const MAX_ALIASES = 1000;

const parts = z
  .record(z.string(), z.array(z.string()))
  .optional()
  .describe("For each value that is linked, its sources' values, so that they can be masked too.");

export const readSecret = procedure({
  summary: "Read a secret's value",
  description: 'With a cache token the reply holds `ciphertext`, `nonce` and `dek_wrapped` in place of `value`.',
  rest: { method: 'GET', path: '/v1/projects/:project/secrets/:env/:key' },
  permission: 'secret.read',
  audit: [secretRead],
  cacheToken: true,
  expects: expectedSecret,
  input: z.strictObject({
    ...atSecret,
    version: counter.min(1).optional().describe("An old version. It needs a lead, except during a rotation's grace."),
    revision: counter
      .optional()
      .describe('The value that the key had at this revision of the environment. It needs a lead.'),
  }),
  output: z
    .object({
      id: z.string(),
      alias: z.string(),
      value: z.string().optional(),
      ciphertext: z.string().optional().describe('AES-256-GCM with its tag appended, in base64url.'),
      nonce: z.string().optional().describe('In base64url.'),
      dek_wrapped: z.string().optional().describe('The AES key as a compact JWE (ECDH-ES+A256KW) to your public key.'),
      version: z.int(),
      ttl_s: z.int().describe('How long a client may reasonably cache the value.'),
    })
    .meta({ id: 'SecretValue' }),
  example: { project: 'billing', env: 'development', key: 'DATABASE_URL' },
}).query(async (call) => {
  const { input, permit, principal } = call;
  const { key, version, revision } = input;
  if (version !== undefined && revision !== undefined) throw invalid('revision', 'cannot go with version');
  const secret = await (revision === undefined
    ? findSecret(call, { permit, key, version })
    : findPastSecret(call, permit, key, revision));
  const value = await revealSecret(call, secret);
  const about = { id: secret.id, alias: secret.alias, version: secret.version, ttl_s: CACHE_ADVICE_S };
  return { ...about, ...(principal.cache ? await wrapValue(value, principal.cache.publicKey) : { value }) };
});

export const pullSecrets = procedure({
  summary: "Read all of an environment's values",
  description:
    'Over REST, send the `ETag` back in `If-None-Match` to get 304, and no audit entry, while nothing has changed.',
  rest: {
    method: 'GET',
    path: '/v1/projects/:project/environments/:env/pull',
    otherStatuses: { 304: 'Nothing has changed.' },
  },
  permission: 'secret.read',
  audit: [secretsPulled],
  input: z.strictObject({
    ...atEnvironment,
    revision: counter.optional().describe('A past revision. It needs a lead.'),
    parts: z.boolean().optional().describe('Also give `parts`.'),
  }),
  output: z
    .object({ revision: z.int(), secrets: z.record(z.string(), z.string()), parts })
    .meta({ id: 'PulledSecrets' }),
  example: { project: 'billing', env: 'development' },
}).query(async (call) => {
  const { ctx, input, permit } = call;
  // With the id in it, an environment that took another's name cannot match that one's tag.
  const tagOf = (revision: number): string => `"${permit.environment.id}.${revision}"`;
  const { revision } = permit.environment;
  const conditional = ctx.request.surface === 'rest' && !ctx.nested && input.revision === undefined;
  if (conditional && ctx.request.headers['if-none-match']?.includes(tagOf(revision))) {
    requireApprovals(call, [{ permit, secret: null }]);
    call.unchanged();
    ctx.reply.status = 304;
    ctx.reply.headers.etag = tagOf(revision);
    return { revision, secrets: {} };
  }
  const pulled = await revealEnvironment(call, permit, input.revision, input.parts);
  if (conditional) ctx.reply.headers.etag = tagOf(pulled.revision);
  return pulled;
});

export const resolveAliases = procedure({
  summary: 'Read several secrets by alias',
  description: 'All or nothing. Each alias is one audit entry.',
  rest: { method: 'POST', path: '/v1/resolve' },
  permission: { inHandler: 'secret.read' },
  audit: [secretRead],
  bodyLimit: 512 * 1024,
  input: z.strictObject({ aliases: listOf(alias, MAX_ALIASES) }),
  output: z.object({ values: z.record(z.string(), z.string()), parts }),
  example: { aliases: ['@billing.development.DATABASE_URL'] },
}).action(async (call) => {
  const places = new Map(call.input.aliases.map((text, index) => [text, parseAlias(text, `aliases.${index}`)]));
  if (places.size === 0) throw invalid('aliases', 'must name at least one secret');
  const wanted = await Promise.all(
    [...places.values()].map(async (place) => ({ permit: await call.authorise('secret.read', place), key: place.key })),
  );
  const found = await findSecrets(call, wanted);
  const values = await revealSecrets(call, found);
  const read = [...places.keys()].map((text, at) => ({
    text,
    value: values[at] as string,
    link: found[at]?.stored.link,
  }));
  const linked = read.filter(({ link }) => link);
  return {
    values: Object.fromEntries(read.map(({ text, value }) => [text, value])),
    ...(linked.length > 0 && {
      parts: Object.fromEntries(linked.map(({ text, value, link }) => [text, partsOf(value, link)])),
    }),
  };
});
