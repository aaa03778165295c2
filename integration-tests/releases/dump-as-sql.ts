import pg from 'pg';
import { entities } from '../../server/app/entities.ts';
import { migrations } from '../../server/platform/database/migrations/index.ts';

const MIGRATIONS_TABLE = `create table migrations (
  id serial primary key,
  name varchar(255) not null,
  executed_at timestamptz(6) not null default current_timestamp(6)
)`;

/**
 * SQL that makes the database again with none of Keyloft's code. It holds the migrations' text as it is now, so a
 * later release that edits one is caught.
 */
export async function dumpAsSql({ orm, pool }) {
  const statements = [MIGRATIONS_TABLE];
  for (const { name, class: Step } of migrations) {
    const migration = new Step(orm.em.getDriver(), orm.config);
    await migration.up();
    statements.push(...migration.getQueries(), `insert into migrations (name) values (${pg.escapeLiteral(name)})`);
  }

  const asText = { getTypeParser: () => String };
  const literal = (text) => (text === null ? 'null' : pg.escapeLiteral(text).trim());
  for (const { meta } of entities) {
    const { fields, rows } = await pool.query({ text: `table ${meta.tableName}`, rowMode: 'array', types: asText });
    if (rows.length === 0) continue;
    const columns = fields.map(({ name }) => pg.escapeIdentifier(name)).join(', ');
    const values = rows.map((row) => `(${row.map(literal).join(', ')})`).join(',\n');
    // A migration may have put a first row there.
    statements.push(`delete from ${meta.tableName}`, `insert into ${meta.tableName} (${columns}) values\n${values}`);
  }
  return statements.map((statement) => `${statement.trim().replace(/;$/, '')};\n`).join('\n');
}
