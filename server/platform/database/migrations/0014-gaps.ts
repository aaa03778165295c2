import { Migration } from '@mikro-orm/migrations';

const SQL = `
create table intended_gaps (
  environment_id uuid not null
    constraint intended_gaps_environment_id_foreign references environments on delete cascade,
  key text collate "C" not null,
  primary key (environment_id, key)
);
`;

export class Gaps extends Migration {
  override up(): void {
    this.addSql(SQL);
  }
}
