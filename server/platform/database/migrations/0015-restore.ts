import { Migration } from '@mikro-orm/migrations';

const SQL = `
alter table webhooks add restored_at timestamptz(3);
alter table rotations add restored_at timestamptz(3);
alter table leases add restored_at timestamptz(3);
`;

export class Restore extends Migration {
  override up(): void {
    this.addSql(SQL);
  }
}
