import type { OrgRole } from '../access/permissions.ts';
import type { Person } from '../access/principal.ts';
import { HEADER_BYTES } from '../crypto/sealing.ts';
import type { Lookup } from '../db/lookups.ts';

export interface PersonColumns {
  user_id: string;
  email: string | null;
  org_role: OrgRole;
  is_operator: boolean;
}

/** Selects `PersonColumns` from `users u`. */
export const PERSON_COLUMNS = 'u.id as user_id, u.email, u.org_role, u.is_operator';

export function personOf(row: PersonColumns): Person {
  return { id: row.user_id, email: row.email, orgRole: row.org_role, isOperator: row.is_operator };
}

interface LoginColumns extends PersonColumns {
  org_id: string;
  token_hash: string | null;
  revoked: boolean;
  expires_ms: number;
  keyring_header: Buffer;
}

export const loginLookup: Lookup<[loginId: string], LoginColumns> = {
  name: 'login',
  text: `
    select q.n, found.*, (select substring(sealed for ${HEADER_BYTES}) from keyring where id = 1) as keyring_header
    from unnest($1::uuid[]) with ordinality as q(id, n) cross join lateral (
      select ${PERSON_COLUMNS}, u.org_id, l.token_hash, l.revoked_at is not null as revoked,
             date_part('epoch', l.expires_at) * 1000 as expires_ms
      from logins l join users u on u.id = l.user_id where l.id = q.id limit 1
    ) found`,
};
