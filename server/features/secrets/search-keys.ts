import { z } from 'zod';
import { cutPage, nextCursor, paging, readCursor } from '../../core/rpc/paging.ts';
import { projectRef } from '../../core/rpc/place-fields.ts';
import { procedure } from '../../core/rpc/procedure.ts';
import { query } from '../../platform/database/database.ts';
import { text } from '../../platform/fields.ts';
import { visibleEnvironments } from '../projects/visible-environments.ts';

const foundKey = z
  .object({
    project: z.string(),
    key: z.string(),
    environments: z.array(z.string()).describe("Those that have it, in the project's order."),
  })
  .meta({ id: 'FoundKey' });

// `strpos` and not `like`, in which the underscores of a key would be wildcards.
const SEARCH = `
  select * from (
    select p.name as project, s.key, array_agg(e.name::text order by e.position) as environments,
      case when lower(s.key) = lower($2) then 0 when strpos(lower(s.key), lower($2)) = 1 then 1 else 2 end as rank
    from secrets s join environments e on e.id = s.environment_id join projects p on p.id = e.project_id
    where s.environment_id = any($1::uuid[]) and s.deleted_at is null and strpos(lower(s.key), lower($2)) > 0
    group by p.name, s.key
  ) found where (rank, key, project) > ($3, $4, $5) order by rank, key, project limit $6`;

export const searchKeys = procedure({
  summary: 'Find secrets by a part of their key',
  description:
    'Without a project, it covers all that you can see. It looks at no value. Whole matches come first, and then ' +
    'keys that start with the text.',
  // A POST keeps the text out of URLs, since someone may paste a value into a search box.
  rest: { method: 'POST', path: '/v1/search' },
  permission: { inHandler: 'project.view' },
  audit: [],
  input: z.strictObject({
    text: text(256).min(1).describe('A part of a key, in upper or lower case.'),
    project: projectRef.optional(),
    ...paging(),
  }),
  output: z.object({ keys: z.array(foundKey), next_cursor: nextCursor }),
  example: { text: 'stripe' },
}).query(async (call) => {
  const { em, input } = call;
  const visible = await visibleEnvironments(call, input.project);
  const after = readCursor(input, z.tuple([z.int().min(0).max(2), text(400), text(400)])) ?? [-1, '', ''];
  const found = await query<z.output<typeof foundKey> & { rank: number }>(em, SEARCH, [
    [...visible.keys()],
    input.text,
    ...after,
    input.limit + 1,
  ]);
  const { rows, next_cursor } = cutPage(found, input, ({ rank, key, project }) => [rank, key, project]);
  return { keys: rows.map(({ project, key, environments }) => ({ project, key, environments })), next_cursor };
});
