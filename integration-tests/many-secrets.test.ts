import { expect, test } from 'vitest';
import { serveKeyloft } from './support/keyloft.ts';

const keyloft = await serveKeyloft();
const { api } = keyloft.owner;
const OTHERS = 30_000;

test("a write does not go through other environments' secrets, although PostgreSQL has no statistics yet", async () => {
  const project = await keyloft.addProject({ SOURCE: 'first' });
  await keyloft.sql(`
    alter table secrets set (autovacuum_enabled = off);
    insert into secrets (id, environment_id, key, version, size, created_at, updated_at)
    select gen_random_uuid(), e.id, 'OTHER_' || n, 1, 0, now(), now()
    from environments e, generate_series(1, ${OTHERS}) n where e.name = 'prod';
    create table scanned (count bigint);
    create function note_scanned() returns trigger language plpgsql as
      $$ begin insert into scanned select pg_stat_get_xact_tuples_returned('secrets'::regclass); return null; end $$;
    create constraint trigger note_scanned after insert on revisions initially deferred for each row execute function note_scanned()`);
  const at = { project, env: 'dev' };
  await api.secrets.push({ ...at, secrets: { PLAIN: 'value' } });
  await api.secrets.push({ ...at, secrets: {}, templates: { LINKED: '${SOURCE}!' } });
  await api.secrets.push({ ...at, secrets: { SOURCE: 'second' } });
  const [{ writes, most }] = await keyloft.sql('select count(*)::int as writes, max(count)::int as most from scanned');
  expect(writes).toBe(3);
  expect(most).toBeLessThan(OTHERS);
});
