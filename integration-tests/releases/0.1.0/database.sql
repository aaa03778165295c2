-- Keyloft 0.1.0. Test data. The master key is public, and no credential here opens anything else.
create table migrations (
  id serial primary key,
  name varchar(255) not null,
  executed_at timestamptz(6) not null default current_timestamp(6)
);

create table keyring (
  id int primary key,
  sealed bytea not null
);

create table organisations (
  id uuid primary key,
  name text not null,
  created_at timestamptz(3) not null
);

create table users (
  id text primary key,
  org_id uuid not null constraint users_org_id_foreign references organisations,
  email text collate "C" constraint users_email_unique unique,
  org_role text not null,
  is_operator boolean not null,
  password_hash text,
  github_id bigint constraint users_github_id_unique unique,
  created_at timestamptz(3) not null
);
create index users_org_id_index on users (org_id);
create unique index users_one_operator on users (is_operator) where is_operator;

create table account_tokens (
  hash text primary key,
  purpose text not null,
  user_id text constraint account_tokens_user_id_foreign references users on delete cascade,
  issued_by text constraint account_tokens_issued_by_foreign references users on delete cascade,
  issued_by_key uuid,
  expires_at timestamptz(3) not null
);

create table logins (
  id uuid primary key,
  user_id text not null constraint logins_user_id_foreign references users on delete cascade,
  method text not null,
  agent text,
  token_hash text,
  created_at timestamptz(3) not null,
  refreshed_at timestamptz(3) not null,
  expires_at timestamptz(3) not null,
  revoked_at timestamptz(3)
);
create index logins_user_id_index on logins (user_id);
create index logins_expires_at_index on logins (expires_at);

create table refresh_tokens (
  hash text primary key,
  login_id uuid not null constraint refresh_tokens_login_id_foreign references logins on delete cascade,
  used_at timestamptz(3),
  expires_at timestamptz(3) not null
);
create index refresh_tokens_login_id_index on refresh_tokens (login_id);
create index refresh_tokens_expires_at_index on refresh_tokens (expires_at);

create table device_requests (
  device_code_hash text primary key,
  user_code_hash text not null constraint device_requests_user_code_hash_unique unique,
  flow text not null,
  device_name text,
  agent text,
  state jsonb not null,
  status text not null,
  user_id text constraint device_requests_user_id_foreign references users on delete cascade,
  created_at timestamptz(3) not null,
  expires_at timestamptz(3) not null
);

create table projects (
  id text primary key,
  org_id uuid not null constraint projects_org_id_foreign references organisations,
  name text collate "C" not null,
  repo text,
  data_key_id int not null,
  data_key bytea not null,
  created_at timestamptz(3) not null,
  updated_at timestamptz(3) not null,
  deleted_at timestamptz(3)
);
create unique index projects_live_name on projects (org_id, name) where deleted_at is null;
create unique index projects_live_repo on projects (org_id, lower(repo)) where deleted_at is null;

create table environments (
  id uuid primary key,
  project_id text not null constraint environments_project_id_foreign references projects on delete cascade,
  name text collate "C" not null,
  tier text not null,
  require_approval boolean not null,
  position int not null,
  revision int not null,
  secret_count int not null,
  created_at timestamptz(3) not null,
  revised_at timestamptz(3) not null,
  deleted_at timestamptz(3)
);
create index environments_project_id_index on environments (project_id);
create unique index environments_live_name on environments (project_id, name) where deleted_at is null;

create table memberships (
  project_id text not null constraint memberships_project_id_foreign references projects on update cascade on delete cascade,
  user_id text not null constraint memberships_user_id_foreign references users on update cascade on delete cascade,
  role text not null,
  created_at timestamptz(3) not null,
  primary key (project_id, user_id)
);
create index memberships_user_id_index on memberships (user_id);

create table secrets (
  id uuid primary key,
  environment_id uuid not null constraint secrets_environment_id_foreign references environments on delete cascade,
  key text collate "C" not null,
  version int not null,
  size int not null,
  description text,
  created_at timestamptz(3) not null,
  updated_at timestamptz(3) not null,
  rotated_at timestamptz(3),
  grace_until timestamptz(3),
  deleted_at timestamptz(3)
);
create index secrets_environment_id_index on secrets (environment_id);
create index secrets_in_trash on secrets (deleted_at) where deleted_at is not null;
create unique index secrets_live_key on secrets (environment_id, key) where deleted_at is null;

create table secret_versions (
  secret_id uuid not null constraint secret_versions_secret_id_foreign references secrets on delete cascade,
  version int not null,
  id uuid not null,
  ciphertext bytea not null,
  created_at timestamptz(3) not null,
  created_by text not null,
  primary key (secret_id, version)
);

create table revisions (
  environment_id uuid not null constraint revisions_environment_id_foreign references environments on delete cascade,
  revision int not null,
  kind text not null,
  changes jsonb not null,
  created_at timestamptz(3) not null,
  created_by text not null,
  created_by_name text,
  primary key (environment_id, revision)
);

create table approvals (
  id uuid primary key,
  project_id text not null constraint approvals_project_id_foreign references projects on delete cascade,
  environment_id uuid not null constraint approvals_environment_id_foreign references environments on delete cascade,
  secret_id uuid constraint approvals_secret_id_foreign references secrets on delete cascade,
  requester_id text not null constraint approvals_requester_id_foreign references users on delete cascade,
  status text not null,
  reason text,
  decided_by text,
  decided_at timestamptz(3),
  decision_reason text,
  created_at timestamptz(3) not null,
  expires_at timestamptz(3) not null
);
create index approvals_project_id_index on approvals (project_id);
create index approvals_secret_id_index on approvals (secret_id);
create index approvals_by_requester on approvals (requester_id, environment_id, status);

create table roles (
  id uuid primary key,
  org_id uuid constraint roles_org_id_foreign references organisations on delete cascade,
  name text not null,
  description text,
  scopes jsonb not null,
  created_at timestamptz(3) not null,
  updated_at timestamptz(3) not null
);

create table keys (
  id uuid primary key,
  org_id uuid not null constraint keys_org_id_foreign references organisations,
  user_id text constraint keys_user_id_foreign references users on delete cascade,
  type text not null,
  name text,
  prefix text not null,
  hash text not null constraint keys_hash_unique unique,
  scopes jsonb not null,
  role_id uuid constraint keys_role_id_foreign references roles on delete restrict,
  project_id text constraint keys_project_id_foreign references projects on delete cascade,
  environment_ids jsonb,
  allowed_ips jsonb,
  rate_requests int,
  rate_seconds int,
  created_by text not null,
  created_at timestamptz(3) not null,
  last_used_at timestamptz(3),
  expires_at timestamptz(3),
  revoked_at timestamptz(3),
  grace_until timestamptz(3)
);
create index keys_org_id_index on keys (org_id);
create index keys_user_id_index on keys (user_id);

create table audit_heads (
  chain_id uuid primary key,
  id bigint not null,
  ts timestamptz(3) not null,
  hash text not null,
  mac text not null
);

create table audit_entries (
  chain_id uuid not null,
  id bigint not null,
  ts timestamptz(3) not null,
  event_type text collate "C" not null,
  actor_user_id text collate "C",
  actor_key_id text collate "C",
  actor_name text,
  actor_agent text,
  project_id text collate "C",
  request_id text,
  payload jsonb not null,
  prev_hash text not null,
  hash text not null,
  mac text not null,
  primary key (chain_id, id)
);
create index audit_entries_by_time on audit_entries (chain_id, ts, id);
create index audit_entries_by_event on audit_entries (chain_id, event_type, id);
create index audit_entries_by_project on audit_entries (chain_id, project_id, id) where project_id is not null;
create index audit_entries_by_user on audit_entries (chain_id, actor_user_id, id) where actor_user_id is not null;
create index audit_entries_by_key on audit_entries (chain_id, actor_key_id, id) where actor_key_id is not null;

create table idempotent_replies (
  id text primary key,
  sealed bytea,
  expires_at timestamptz(3) not null
);
create index idempotent_replies_expires_at_index on idempotent_replies (expires_at);

create table rate_limits (
  key text primary key,
  points int not null,
  expire bigint
);

insert into migrations (name) values ('0001-core');

alter table secrets add column bindings jsonb not null default '[]';

insert into migrations (name) values ('0002-targets');

alter table users add column display_name text;

create table passkeys (
  id uuid primary key,
  user_id text not null constraint passkeys_user_id_foreign references users on delete cascade,
  name text,
  credential_id text not null constraint passkeys_credential_id_unique unique,
  public_key bytea not null,
  counter bigint not null,
  created_at timestamptz(3) not null,
  last_used_at timestamptz(3)
);
create index passkeys_user_id_index on passkeys (user_id);

create table passkey_challenges (
  hash text primary key,
  ceremony text not null,
  challenge text not null,
  user_id text,
  display_name text,
  expires_at timestamptz(3) not null
);
create index passkey_challenges_expires_at_index on passkey_challenges (expires_at);

create table share_key_registrations (
  id uuid primary key,
  subject text not null,
  created_at timestamptz(3) not null,
  expires_at timestamptz(3) not null
);
create index share_key_registrations_subject_index on share_key_registrations (subject);

create table shares (
  id text collate "C" primary key,
  claim_hash text not null,
  envelope text not null,
  size int not null,
  passphrase_protected boolean not null,
  owner text not null,
  org_id uuid not null constraint shares_org_id_foreign references organisations,
  user_id text constraint shares_user_id_foreign references users on delete cascade,
  key_id uuid constraint shares_key_id_foreign references keys on delete cascade,
  created_at timestamptz(3) not null,
  expires_at timestamptz(3) not null
);
create index shares_owner_index on shares (owner);
create index shares_user_id_index on shares (user_id);
create index shares_key_id_index on shares (key_id);
create index shares_expires_at_index on shares (expires_at);

insert into migrations (name) values ('0003-shares');

create table secret_references (
  hash text primary key,
  id uuid not null,
  secret_id uuid not null constraint secret_references_secret_id_foreign references secrets on delete cascade,
  credential_id text not null,
  expires_at timestamptz(3) not null
);
create index secret_references_secret_id_index on secret_references (secret_id);

insert into migrations (name) values ('0004-references');

insert into keyring ("id", "sealed") values
('1', E'\\x010000000193aeb3eaf21fc93db5d4b1fb6ec6f47f71238f1c9411e0f34e5c1aa77a64c0e59ab2bb0dd964248d1a3c99893fa13e4d88bce659a6bff4ccafb8765cb074f374a5cdefe4359e499e0ccd155fbd79b924f9762071484ecaf08632feea998f57271a4777fae59cdc74afb7286fda5cd56349e5235e3ad7a6c97807c9e6bf4cef0eab157db37f6318c186c13ea8602c6efef4e486ebfe4700125faafa95f51d47c59bf3951075cf6d0eec051f58dfe3bca533c4ce6f53fb0c6cc9d3301c51ec603e950e5465a80e65ae379b657623e82ec28487743bff068b961e1e24565340da771acc69ae99928637dde95d5b1c91f4242a1cd46d84366734fc03301b3fc111dd83b2e6bacc5bacc63fa768a744f22c22d4798d7f322f4e1d896be92450a2ef26df8d9b15f6641d01f79f58db5eadd458862a346d2d774c831f3a76b4796be2e02c28acdc4037af7a4610f68fbd2227caa2d2602d59f34b5aa382ee');

insert into organisations ("id", "name", "created_at") values
('00000000-0000-0000-0000-000000000000', 'server', '2026-12-21 09:42:51.558+00'),
('b7d98c76-71df-4c46-a636-323780d79244', 'Keyloft', '2026-12-21 09:42:51.558+00'),
('ed776f57-19cb-40b3-a235-0f755261e363', 'Other', '2026-12-21 09:42:51.558+00');

insert into users ("id", "org_id", "email", "org_role", "is_operator", "password_hash", "github_id", "created_at", "display_name") values
('u_fwAeqSf8PtIde23D', 'b7d98c76-71df-4c46-a636-323780d79244', 'owner@example.com', 'owner', 't', '$argon2id$v=19$m=19456,t=2,p=1$OWMJsXzIAW4bFK2UXkJqhA$dgaJA867Rkat/SbMN3N1wL7RavJhtyjz8MmYqvNCjHE', null, '2026-12-21 09:42:51.558+00', null),
('u_0W8RngLqx4WLo6kQ', 'b7d98c76-71df-4c46-a636-323780d79244', 'developer@example.com', 'developer', 'f', '$argon2id$v=19$m=19456,t=2,p=1$zwNXcd8k6IpWqZdqidSrvw$9dRItO7pNoxKCuuuefew3uE68/JM1l/hOoI+UxGznWc', null, '2026-12-21 09:42:51.558+00', null),
('u_dPDMttU4O9m1GOno', 'ed776f57-19cb-40b3-a235-0f755261e363', 'neighbour@example.com', 'owner', 'f', '$argon2id$v=19$m=19456,t=2,p=1$nfm4TM5yXXzIcHV+gT6cWQ$opJXsdEsQW8wKgHI7yI/uOq9MUpSKQijJJSvZcULzBo', null, '2026-12-21 09:42:51.558+00', null),
('u_GcLYDET8vc6bDQlI', 'b7d98c76-71df-4c46-a636-323780d79244', 'invited@example.com', 'developer', 'f', null, null, '2026-12-21 09:42:51.558+00', null);

insert into account_tokens ("hash", "purpose", "user_id", "issued_by", "issued_by_key", "expires_at") values
('cfe22df9d056d197eb99f8bfad9e712bd86bd1911788511bd887b96900041e03', 'invite', 'u_GcLYDET8vc6bDQlI', 'u_fwAeqSf8PtIde23D', null, '2026-12-28 09:42:51.558+00'),
('c16c327e2c5f806840fb4fc2d0c4070762f8b398202b8957537ceb9973fc517f', 'reset', 'u_0W8RngLqx4WLo6kQ', 'u_fwAeqSf8PtIde23D', null, '2026-12-22 09:42:51.558+00');

insert into logins ("id", "user_id", "method", "agent", "token_hash", "created_at", "refreshed_at", "expires_at", "revoked_at") values
('61106940-7f09-4ddc-9807-fa071b2ea776', 'u_fwAeqSf8PtIde23D', 'password', 'node', null, '2026-12-21 09:42:51.558+00', '2026-12-21 09:42:51.558+00', '2026-12-28 09:42:51.558+00', null),
('5c5e14c6-306d-4f49-9b04-c31a8ea85710', 'u_0W8RngLqx4WLo6kQ', 'link', 'node', null, '2026-12-21 09:42:51.558+00', '2026-12-21 09:42:51.558+00', '2026-12-28 09:42:51.558+00', null),
('5e007e5c-a0c8-4964-9e6e-d81c708437ca', 'u_dPDMttU4O9m1GOno', 'link', 'node', null, '2026-12-21 09:42:51.558+00', '2026-12-21 09:42:51.558+00', '2026-12-28 09:42:51.558+00', null);

insert into refresh_tokens ("hash", "login_id", "used_at", "expires_at") values
('70bed5324b6e38a6dbfc2aa54b4b510c7c2ab90bd4e7c4301d639ca3b244cf99', '61106940-7f09-4ddc-9807-fa071b2ea776', null, '2026-12-28 09:42:51.558+00'),
('ec1f278e37680b08a066718c0d3feb59820c706703b5f1eb8c0c77468af5b324', '5c5e14c6-306d-4f49-9b04-c31a8ea85710', null, '2026-12-28 09:42:51.558+00'),
('552faf648027c6adf1037e17ef2fefe94d392e25a85d61fb937b42c50b874061', '5e007e5c-a0c8-4964-9e6e-d81c708437ca', null, '2026-12-28 09:42:51.558+00');

insert into device_requests ("device_code_hash", "user_code_hash", "flow", "device_name", "agent", "state", "status", "user_id", "created_at", "expires_at") values
('9c2fcad234c8eb10b52c80fc5ecc0882c81a578ace3372296d803c1b7381ffa7', '2d604bee472dcfcc36dbf1b4c4ec9f1566f29a817c4d465fe03b1d2ef983197a', 'keyloft', null, 'node', '{}', 'approved', 'u_fwAeqSf8PtIde23D', '2026-12-21 09:42:51.558+00', '2026-12-21 09:52:51.558+00');

insert into passkeys ("id", "user_id", "name", "credential_id", "public_key", "counter", "created_at", "last_used_at") values
('6a0b9b85-73bb-4250-88df-8f6c533ce1a8', 'u_fwAeqSf8PtIde23D', null, '5oDhYqPv10C5e9SG2FWPo_LLZeTY0u8C-vvcrkLwkC0', E'\\xa50102032620012158205ea3dba8f0451f17b323375cc65f0ef5dd84a8b2f1fed6b9355045c4e5a43c5422582080457f96ccf2d65f7435bde194023e073e1a235955cfd465f43ecb3566d3bde7', '0', '2026-12-21 09:42:51.558+00', null);

insert into passkey_challenges ("hash", "ceremony", "challenge", "user_id", "display_name", "expires_at") values
('05a629cae50929c3a7ed6bf6b1d2ba227561546368342990bb599f45d9c277d3', 'login', 'KUEB8mCHbfbWSm5uyZfvkO8jOT43_13whu4j-0ZF-Fg', null, null, '2026-12-21 09:52:51.558+00');

insert into projects ("id", "org_id", "name", "repo", "data_key_id", "data_key", "created_at", "updated_at", "deleted_at") values
('p_ZgOMu577UaEnjJiz', 'b7d98c76-71df-4c46-a636-323780d79244', 'billing', 'example/billing', '2', E'\\x01000000013eb5856469d9ee99420bddd7b85dc1a24a7f379cfe8265a27550748c7ba22dd59853ff94a74b3ae22778dffdc81356ebdd8e47ade78e3124beb1af16', '2026-12-21 09:42:51.558+00', '2026-12-21 09:42:51.558+00', null),
('p_ZB9dPwXPw7CKtI78', 'b7d98c76-71df-4c46-a636-323780d79244', 'retired', null, '1', E'\\x010000000177cfc2a11af3e711c1effd1f05ef8be9d8874f20578fe881e88c70a57222340753192463a8b96991f93603a4362ff7c3e5fd8ebf1c55f28fe231fc67', '2026-12-21 09:42:51.558+00', '2026-12-21 09:42:51.558+00', '2026-12-21 09:42:51.558+00');

insert into environments ("id", "project_id", "name", "tier", "require_approval", "position", "revision", "secret_count", "created_at", "revised_at", "deleted_at") values
('365ecbf0-bd80-4b6c-92e9-f2a2a23f07db', 'p_ZgOMu577UaEnjJiz', 'prod', 'production', 't', '1', '1', '1', '2026-12-21 09:42:51.558+00', '2026-12-21 09:42:51.558+00', null),
('8799f82e-c637-4d95-beb9-8b9911eb0584', 'p_ZgOMu577UaEnjJiz', 'dev', 'non-production', 'f', '0', '4', '3', '2026-12-21 09:42:51.558+00', '2026-12-21 09:42:51.558+00', null),
('241d2d4b-06b3-408f-a1c3-44019d735c52', 'p_ZgOMu577UaEnjJiz', 'old', 'non-production', 'f', '2', '1', '1', '2026-12-21 09:42:51.558+00', '2026-12-21 09:42:51.558+00', '2026-12-21 09:42:51.558+00'),
('1bc09542-1e4a-4f83-9a68-da717f8b14fe', 'p_ZB9dPwXPw7CKtI78', 'dev', 'non-production', 'f', '0', '1', '1', '2026-12-21 09:42:51.558+00', '2026-12-21 09:42:51.558+00', null);

insert into memberships ("project_id", "user_id", "role", "created_at") values
('p_ZgOMu577UaEnjJiz', 'u_0W8RngLqx4WLo6kQ', 'developer', '2026-12-21 09:42:51.558+00');

insert into secrets ("id", "environment_id", "key", "version", "size", "description", "created_at", "updated_at", "rotated_at", "grace_until", "deleted_at", "bindings") values
('b431d2d9-1da3-4eb5-a380-d9f2280f7b07', '8799f82e-c637-4d95-beb9-8b9911eb0584', 'EMPTY', '1', '0', null, '2026-12-21 09:42:51.558+00', '2026-12-21 09:42:51.558+00', null, null, null, '[]'),
('92d3719d-7a98-42e5-9ddd-609cb2582425', '8799f82e-c637-4d95-beb9-8b9911eb0584', 'TEXT', '1', '17', null, '2026-12-21 09:42:51.558+00', '2026-12-21 09:42:51.558+00', null, null, null, '[]'),
('868ea2b1-77d9-4715-b4dc-6f709fb63bd7', '365ecbf0-bd80-4b6c-92e9-f2a2a23f07db', 'DATABASE_URL', '1', '33', null, '2026-12-21 09:42:51.558+00', '2026-12-21 09:42:51.558+00', null, null, null, '[]'),
('aeed8227-f1b6-43dc-8482-bd0807a4d8d2', '8799f82e-c637-4d95-beb9-8b9911eb0584', 'API_TOKEN', '3', '5', E'Line one
\\. é', '2026-12-21 09:42:51.558+00', '2026-12-21 09:42:51.558+00', '2026-12-21 09:42:51.558+00', null, null, '[{"target": {"url": "https://api.example.com/v1", "tester": "http"}, "allow_private": true}]'),
('0020139f-c930-45f2-a1b4-a71f79824cbf', '8799f82e-c637-4d95-beb9-8b9911eb0584', 'TRASHED', '1', '12', null, '2026-12-21 09:42:51.558+00', '2026-12-21 09:42:51.558+00', null, null, '2026-12-21 09:42:51.558+00', '[]'),
('acc8f6fb-72fe-4838-8927-b4d4d64290fc', '241d2d4b-06b3-408f-a1c3-44019d735c52', 'LEFT', '1', '24', null, '2026-12-21 09:42:51.558+00', '2026-12-21 09:42:51.558+00', null, null, null, '[]'),
('4366138a-b0d0-48f8-9d37-743724bb1ee0', '1bc09542-1e4a-4f83-9a68-da717f8b14fe', 'LEFT', '1', '20', null, '2026-12-21 09:42:51.558+00', '2026-12-21 09:42:51.558+00', null, null, null, '[]');

insert into secret_versions ("secret_id", "version", "id", "ciphertext", "created_at", "created_by") values
('aeed8227-f1b6-43dc-8482-bd0807a4d8d2', '1', '831979e6-4fec-41ce-a3d1-37f7ee2cda7b', E'\\x010000000245429851e0715c9d1ae55b405b2cc4003f0ad581cfcbe7f78172b1ca24a47b1e1e', '2026-12-21 09:42:51.558+00', 'u_fwAeqSf8PtIde23D'),
('b431d2d9-1da3-4eb5-a380-d9f2280f7b07', '1', '89127f2d-1624-4f94-85e6-d4c6728a5249', E'\\x01000000024e7964191b13878375a2f19c39552b9be2e7ed2e576a7e57388a1382', '2026-12-21 09:42:51.558+00', 'u_fwAeqSf8PtIde23D'),
('92d3719d-7a98-42e5-9ddd-609cb2582425', '1', 'ac37b4ee-9cab-4112-a70a-d6bbba71c78d', E'\\x01000000028d2ee3e57665e06ca735ddf15122e8016037c8af070c14d66e44a15ff7e3b455af0943b7c3f8c0f24108245bb7', '2026-12-21 09:42:51.558+00', 'u_fwAeqSf8PtIde23D'),
('0020139f-c930-45f2-a1b4-a71f79824cbf', '1', 'dc65405f-7ded-4c33-b286-d0a80e5c1f43', E'\\x0100000002c5f860a983f0b394cbffba2482500c56d0e45111f5a92e12e7882ec71bb4905e4d7b6a0b186a68ed', '2026-12-21 09:42:51.558+00', 'u_fwAeqSf8PtIde23D'),
('868ea2b1-77d9-4715-b4dc-6f709fb63bd7', '1', '4a7d573b-d046-44e6-afc9-77f61fedf4e1', E'\\x010000000213cbaa1764b8b64ba6c55bd26474c54071e3b80f914b19cbcc1b57be94981d0c0044201b52870eb5e84800599f5c37eda3ce002e0326cd8478e08812b9', '2026-12-21 09:42:51.558+00', 'u_fwAeqSf8PtIde23D'),
('aeed8227-f1b6-43dc-8482-bd0807a4d8d2', '2', '0015e824-ef6a-44e3-a2d4-6040fa18ec75', E'\\x0100000002b491e459544bc10521214039dd8811b3e14242c6e549d1d7c0c9cb05ccd258e83c4e', '2026-12-21 09:42:51.558+00', 'u_fwAeqSf8PtIde23D'),
('aeed8227-f1b6-43dc-8482-bd0807a4d8d2', '3', '531b4a58-3d8d-4838-911a-b0b27cfc1bf9', E'\\x0100000002bc26e81e15fcae5c8e8797a55e1e0d62435e1bec0664a385ccea39767fdb8f6b8a', '2026-12-21 09:42:51.558+00', 'u_fwAeqSf8PtIde23D'),
('acc8f6fb-72fe-4838-8927-b4d4d64290fc', '1', 'f416cf6c-856b-4313-92d0-09ff1da87388', E'\\x0100000002847bce73cb549e9249c3f04ef7e601f0a66006274e281d44dd1b6d37aa5301ee079d540b6ae1144b7d9322cecdd04648fbfe386e', '2026-12-21 09:42:51.558+00', 'u_fwAeqSf8PtIde23D'),
('4366138a-b0d0-48f8-9d37-743724bb1ee0', '1', 'cf0a0818-6ed7-4044-81be-0a22ed3c3ec2', E'\\x01000000011d47a1b0110080e39175f63c9b1a6a36af899b4cafc13095bca58fecdb7098f3192a81e6c56b312d0dde4d3e6e8f2644', '2026-12-21 09:42:51.558+00', 'u_fwAeqSf8PtIde23D');

insert into secret_references ("hash", "id", "secret_id", "credential_id", "expires_at") values
('f470bf49047b22b310128d2ff1cf57271f3d92a6f6c271fb46d9e29da4c9caba', '2d85c8c3-e4f5-43e3-bace-52077b056f6c', 'aeed8227-f1b6-43dc-8482-bd0807a4d8d2', '61106940-7f09-4ddc-9807-fa071b2ea776', '2026-12-21 09:43:51.558+00');

insert into revisions ("environment_id", "revision", "kind", "changes", "created_at", "created_by", "created_by_name") values
('8799f82e-c637-4d95-beb9-8b9911eb0584', '1', 'push', '[{"key": "API_TOKEN", "action": "created", "before": null, "version": 1, "secret_id": "aeed8227-f1b6-43dc-8482-bd0807a4d8d2"}, {"key": "EMPTY", "action": "created", "before": null, "version": 1, "secret_id": "b431d2d9-1da3-4eb5-a380-d9f2280f7b07"}, {"key": "TEXT", "action": "created", "before": null, "version": 1, "secret_id": "92d3719d-7a98-42e5-9ddd-609cb2582425"}, {"key": "TRASHED", "action": "created", "before": null, "version": 1, "secret_id": "0020139f-c930-45f2-a1b4-a71f79824cbf"}]', '2026-12-21 09:42:51.558+00', 'u_fwAeqSf8PtIde23D', 'owner@example.com'),
('365ecbf0-bd80-4b6c-92e9-f2a2a23f07db', '1', 'push', '[{"key": "DATABASE_URL", "action": "created", "before": null, "version": 1, "secret_id": "868ea2b1-77d9-4715-b4dc-6f709fb63bd7"}]', '2026-12-21 09:42:51.558+00', 'u_fwAeqSf8PtIde23D', 'owner@example.com'),
('8799f82e-c637-4d95-beb9-8b9911eb0584', '2', 'set', '[{"key": "API_TOKEN", "action": "updated", "before": {"key": "API_TOKEN", "version": 1}, "version": 2, "secret_id": "aeed8227-f1b6-43dc-8482-bd0807a4d8d2"}]', '2026-12-21 09:42:51.558+00', 'u_fwAeqSf8PtIde23D', 'owner@example.com'),
('8799f82e-c637-4d95-beb9-8b9911eb0584', '3', 'set', '[{"key": "API_TOKEN", "action": "updated", "before": {"key": "API_TOKEN", "version": 2}, "version": 3, "secret_id": "aeed8227-f1b6-43dc-8482-bd0807a4d8d2"}]', '2026-12-21 09:42:51.558+00', 'u_fwAeqSf8PtIde23D', 'owner@example.com'),
('8799f82e-c637-4d95-beb9-8b9911eb0584', '4', 'delete', '[{"key": "TRASHED", "action": "deleted", "before": {"key": "TRASHED", "version": 1}, "version": 1, "secret_id": "0020139f-c930-45f2-a1b4-a71f79824cbf"}]', '2026-12-21 09:42:51.558+00', 'u_fwAeqSf8PtIde23D', 'owner@example.com'),
('241d2d4b-06b3-408f-a1c3-44019d735c52', '1', 'push', '[{"key": "LEFT", "action": "created", "before": null, "version": 1, "secret_id": "acc8f6fb-72fe-4838-8927-b4d4d64290fc"}]', '2026-12-21 09:42:51.558+00', 'u_fwAeqSf8PtIde23D', 'owner@example.com'),
('1bc09542-1e4a-4f83-9a68-da717f8b14fe', '1', 'push', '[{"key": "LEFT", "action": "created", "before": null, "version": 1, "secret_id": "4366138a-b0d0-48f8-9d37-743724bb1ee0"}]', '2026-12-21 09:42:51.558+00', 'u_fwAeqSf8PtIde23D', 'owner@example.com');

insert into approvals ("id", "project_id", "environment_id", "secret_id", "requester_id", "status", "reason", "decided_by", "decided_at", "decision_reason", "created_at", "expires_at") values
('65cf5ba3-349a-4235-98d1-273790f2dfd7', 'p_ZgOMu577UaEnjJiz', '365ecbf0-bd80-4b6c-92e9-f2a2a23f07db', '868ea2b1-77d9-4715-b4dc-6f709fb63bd7', 'u_0W8RngLqx4WLo6kQ', 'granted', null, 'owner@example.com', '2026-12-21 09:42:51.558+00', null, '2026-12-21 09:42:51.558+00', '2026-12-21 10:42:51.558+00');

insert into roles ("id", "org_id", "name", "description", "scopes", "created_at", "updated_at") values
('7ab631ea-e66c-4a45-981b-73219c0e8b94', 'b7d98c76-71df-4c46-a636-323780d79244', 'Reader', null, '["read"]', '2026-12-21 09:42:51.558+00', '2026-12-21 09:42:51.558+00');

insert into keys ("id", "org_id", "user_id", "type", "name", "prefix", "hash", "scopes", "role_id", "project_id", "environment_ids", "allowed_ips", "rate_requests", "rate_seconds", "created_by", "created_at", "last_used_at", "expires_at", "revoked_at", "grace_until") values
('f81ac6e1-d441-4c0e-88ca-51eb2135b508', 'b7d98c76-71df-4c46-a636-323780d79244', 'u_fwAeqSf8PtIde23D', 'api', null, 'kl_live_3grlqfYP', '3549a5a3c12b18181341985453bb354b09fa3b0e164a6a3db5b4e73e0b2b7b7c', '["read"]', null, null, null, null, null, null, 'u_fwAeqSf8PtIde23D', '2026-12-21 09:42:51.558+00', null, null, null, null),
('b96275bd-bca9-414d-b233-bfa21309091f', 'b7d98c76-71df-4c46-a636-323780d79244', null, 'api', null, 'kl_live_jtXHL216', '2c62c274812b4e91297a735df52ee9c78e906a991193350b9c3e8e3047402df5', '["read"]', null, 'p_ZgOMu577UaEnjJiz', '["8799f82e-c637-4d95-beb9-8b9911eb0584"]', '["127.0.0.0/8", "::1"]', null, null, 'u_fwAeqSf8PtIde23D', '2026-12-21 09:42:51.558+00', null, '2027-01-20 09:42:51.558+00', null, null),
('ea32feed-9f60-4bff-8878-d748e40cab9a', 'b7d98c76-71df-4c46-a636-323780d79244', null, 'api', null, 'kl_live_yqQD6HiL', 'bd881810b8d38aa8a16b5490df4314e052a90e715fd14d3d645443f03438763d', '["keys"]', '7ab631ea-e66c-4a45-981b-73219c0e8b94', null, null, null, null, null, 'u_fwAeqSf8PtIde23D', '2026-12-21 09:42:51.558+00', null, null, null, null),
('bd4bed67-dbd9-476d-8569-4ca46a0e7cdd', 'b7d98c76-71df-4c46-a636-323780d79244', 'u_fwAeqSf8PtIde23D', 'api', null, 'kl_live_19HZDwfW', 'c70df8bc52835de045ed7d0ccc52b4db2102661f3b154b947532a40835c947a0', '["read"]', null, null, null, null, null, null, 'u_fwAeqSf8PtIde23D', '2026-12-21 09:42:51.558+00', null, null, null, null),
('f1a8e983-158a-4387-a062-92bfe0d51357', 'b7d98c76-71df-4c46-a636-323780d79244', 'u_fwAeqSf8PtIde23D', 'api', null, 'kl_live_IldXkCo7', 'e173fb64b9ca0db9c6b3f5e7e8ec4b8d63cb1125f3c1a9d5389e6c0f9942faa5', '["read"]', null, null, null, null, null, null, 'u_fwAeqSf8PtIde23D', '2026-12-21 09:42:51.558+00', null, null, '2026-12-21 09:42:51.558+00', '2026-12-21 10:42:51.558+00'),
('f6fb1bce-2472-4d9d-a402-b3aee9b4c6a5', 'b7d98c76-71df-4c46-a636-323780d79244', 'u_fwAeqSf8PtIde23D', 'api', null, 'kl_live_25GZ9Fe3', '81c72fc2b141b83d3ed0957c88bf30bff3c8cad5db0038ad53180018c912e256', '["read"]', null, null, null, null, null, null, 'u_fwAeqSf8PtIde23D', '2026-12-21 09:42:51.558+00', null, null, '2026-12-21 09:42:51.558+00', null),
('86efb8a4-e3ed-40c4-b9d8-97591efcbdae', 'b7d98c76-71df-4c46-a636-323780d79244', 'u_fwAeqSf8PtIde23D', 'cli', 'laptop', 'kl_live_8NtqUTm6', '98c79f4e60f7d845b93629d0d654a31bb55aab60ba2f5af9c9ef48be9c5568f6', '["admin"]', null, null, null, null, null, null, 'u_fwAeqSf8PtIde23D', '2026-12-21 09:42:51.558+00', null, null, null, null),
('70d72187-5d0b-483c-882f-eed3300dae50', 'b7d98c76-71df-4c46-a636-323780d79244', 'u_fwAeqSf8PtIde23D', 'secrt', null, 'ak2_Mfy0P7jzdFzS', 'd8dbf85472e792cf4dabb20668612aba29796f2dd8f34327c6b849d0823691fd', '[]', null, null, null, null, null, null, 'u_fwAeqSf8PtIde23D', '2026-12-21 09:42:51.558+00', '2026-12-21 09:42:51.558+00', null, null, null),
('165ca6be-20f2-4b8b-8d09-a4bdda49f82d', 'b7d98c76-71df-4c46-a636-323780d79244', 'u_fwAeqSf8PtIde23D', 'api', 'made once', 'kl_live_Lt83umrW', '922611c5dd9a091d8592451294830d2abd2d0142580d8cecf1ce5d25738eef27', '["read"]', null, null, null, null, null, null, 'u_fwAeqSf8PtIde23D', '2026-12-21 09:42:51.558+00', null, null, null, null);

insert into share_key_registrations ("id", "subject", "created_at", "expires_at") values
('043b53e3-46cb-4f55-902a-2afbf594d61b', '6a2d6f54b092df5630ec700221bd7463fef14235f58b690de31432a0ddcd66a6', '2026-12-21 09:42:51.558+00', '2026-12-22 09:42:51.558+00'),
('417ed456-1f14-4cc0-a2fa-1b4e2b31d978', '0deee5e35818483939b7c1d95f91325e5d8d8e072892e957b2884711aa223f62', '2026-12-21 09:42:51.558+00', '2026-12-22 09:42:51.558+00');

insert into shares ("id", "claim_hash", "envelope", "size", "passphrase_protected", "owner", "org_id", "user_id", "key_id", "created_at", "expires_at") values
('op6roBCDBmoCXCLEjAgxhQ', 'kZIRSzBI9ZYmJkwvdb5cEiNJuWGPsnkcIjG3m1DkifE', '{"v":1,"suite":"v1-argon2id-hkdf-aes256gcm-sealed-payload","enc":{"alg":"A256GCM","nonce":"OTlXnK6Mq2V5fVSl","ciphertext":"99aKzouIQzetMBsFo6cqriplSOxVjAmAJ3h293lhqrIfr15YvB0oUSKmPcHAx60OdGyr-Zpp"},"kdf":{"name":"none"},"hkdf":{"hash":"SHA-256","enc_info":"secrt:v1:enc:sealed-payload","claim_info":"secrt:v1:claim:sealed-payload","length":32,"salt":"QBpGzhoaHCySioqAZs7rZDthORp-5-hGvcSLNxPBWRA"}}', '397', 'f', 'address:e4a0f083f4db7469f36376335712e8dd8f5c29cd24725b036b329f9c8796c585', '00000000-0000-0000-0000-000000000000', null, null, '2026-12-21 09:42:51.558+00', '2026-12-22 09:42:51.558+00'),
('7jVvzat1fflxLd1Uc_BpyQ', 'VabjVoITZGO_Fj-eatKBB6RMAMKwUGJO4xJyxBe1dNM', '{"v":1,"suite":"v1-argon2id-hkdf-aes256gcm-sealed-payload","enc":{"alg":"A256GCM","nonce":"nbXEVQwHaIv93H9r","ciphertext":"eg6Dd8fUluTXaUEp00BPNJcZL-iogGNmKXo53CSjwbJERSh7DrG99UMmqdkGF_NGrZ0kFQ1H"},"kdf":{"name":"argon2id","version":19,"length":32,"salt":"GCp2ChiYC5mWpcaQMoS9fQ","m_cost":19456,"t_cost":2,"p_cost":1},"hkdf":{"hash":"SHA-256","enc_info":"secrt:v1:enc:sealed-payload","claim_info":"secrt:v1:claim:sealed-payload","length":32,"salt":"J4M_FXfqbGLKHHLTzNvlEpdDe_Fsf6yGOnhLiTaXUsc"}}', '495', 't', 'user:u_fwAeqSf8PtIde23D', 'b7d98c76-71df-4c46-a636-323780d79244', 'u_fwAeqSf8PtIde23D', null, '2026-12-21 09:42:51.558+00', '2026-12-22 09:42:51.558+00'),
('zW9B_TUnm1t6Xq9payegEQ', '98vjuihL2ZWb9W_1p76MQnGUUY-M43uKl04DNxM7oxE', '{"v":1,"suite":"v1-argon2id-hkdf-aes256gcm-sealed-payload","enc":{"alg":"A256GCM","nonce":"xQ6BYhgMgXlnQiGb","ciphertext":"Oe5fXKSQbHtbF0faZAV1K7y5dSQRzgpLjwXYij9tReVlFc7XM1b6iSdF9MyxnqkXbuO7LPL5"},"kdf":{"name":"none"},"hkdf":{"hash":"SHA-256","enc_info":"secrt:v1:enc:sealed-payload","claim_info":"secrt:v1:claim:sealed-payload","length":32,"salt":"-RrW80azWqijUQsC3eYegYkOcSMDLu_HJ2TPHso93LU"}}', '397', 'f', 'key:70d72187-5d0b-483c-882f-eed3300dae50', 'b7d98c76-71df-4c46-a636-323780d79244', 'u_fwAeqSf8PtIde23D', '70d72187-5d0b-483c-882f-eed3300dae50', '2026-12-21 09:42:51.558+00', '2026-12-22 09:42:51.558+00');

insert into audit_heads ("chain_id", "id", "ts", "hash", "mac") values
('b7d98c76-71df-4c46-a636-323780d79244', '41', '2026-12-21 09:42:51.558+00', '63d3e141ba593bf09065f4e18323aba952a7b93a0eb2f98813422702e2801d59', 'eBh76Tzx1lTbkQ6bwtKbIBhqzjpWWURzsIjqq3x003k'),
('ed776f57-19cb-40b3-a235-0f755261e363', '3', '2026-12-21 09:42:51.558+00', 'ee8ea971da714279844f0e040bd1704f40f9d9b1dbb9de3b63f7fa659e61b6e2', 'uaHcGxYK-O7gw3uoxFlLkZ_1408nV7hHtta2HbereoA'),
('00000000-0000-0000-0000-000000000000', '3', '2026-12-21 09:42:51.558+00', '1f03b3a830d372bcb1bcf8ebc8e196a0f3abb69728ff99eed4b2c45bfa543a5c', 'GFnZ4m3OdR4-yemYIEjhQ0aZedUsH93xGS3XuYaPW2M');

insert into audit_entries ("chain_id", "id", "ts", "event_type", "actor_user_id", "actor_key_id", "actor_name", "actor_agent", "project_id", "request_id", "payload", "prev_hash", "hash", "mac") values
('b7d98c76-71df-4c46-a636-323780d79244', '1', '2026-12-21 09:42:51.558+00', 'server.set_up', 'u_fwAeqSf8PtIde23D', null, 'owner@example.com', null, null, null, '{"email": "owner@example.com"}', '0000000000000000000000000000000000000000000000000000000000000000', 'a992da06b7e0136759f932e8c824fcc087db5c55e8d19239b830c33dc2f80637', 'ONiK3_EfsXS3qpmy_qUTZ_YCq20cHg3fh0Z6tuv-un8'),
('b7d98c76-71df-4c46-a636-323780d79244', '2', '2026-12-21 09:42:51.558+00', 'auth.login.allowed', 'u_fwAeqSf8PtIde23D', null, 'owner@example.com', 'node', null, '22d8d9a5-4ce7-4219-ad9b-2ad7b7b0f368', '{"method": "password", "login_id": "61106940-7f09-4ddc-9807-fa071b2ea776"}', 'a992da06b7e0136759f932e8c824fcc087db5c55e8d19239b830c33dc2f80637', 'd7569822e2feeedf1d0af9ea2287954a2675c9ed9c536f8c8d09459cc574dde5', 'eJGWfFsG5UsZ7FNU2GtrPS8BjYm9sNjafAa1ROHqf4Q'),
('b7d98c76-71df-4c46-a636-323780d79244', '3', '2026-12-21 09:42:51.558+00', 'project.created', 'u_fwAeqSf8PtIde23D', null, 'owner@example.com', 'node', 'p_ZgOMu577UaEnjJiz', 'a5560d42-4177-4715-b6e0-44b8069b3099', '{"name": "billing", "repo": "example/billing", "environments": ["dev", "prod", "old"]}', 'd7569822e2feeedf1d0af9ea2287954a2675c9ed9c536f8c8d09459cc574dde5', '399352af527636ce19f15b685dd368e3a5bc58975cd0b647f62bb430b43d9386', 'fW-5jFM-m8WrOi8L28RI4dCGmlkwQA7jU_RTGMiYkgE'),
('b7d98c76-71df-4c46-a636-323780d79244', '4', '2026-12-21 09:42:51.558+00', 'secret.pushed', 'u_fwAeqSf8PtIde23D', null, 'owner@example.com', 'node', 'p_ZgOMu577UaEnjJiz', 'd0dcfc7a-9ec6-47bb-bd68-6870d54f1bf4', '{"env": "dev", "created": ["API_TOKEN", "EMPTY", "TEXT", "TRASHED"], "deleted": [], "updated": [], "revision": 1}', '399352af527636ce19f15b685dd368e3a5bc58975cd0b647f62bb430b43d9386', '95b89f8b3018c86fd901a4cf7b379b7b88d26fdd80aac3c7b61a2c0645b50235', 'v2kD55Cxmq_8FwJcZX-jFxSa1vxIIe4bXBRzLvkSMio'),
('b7d98c76-71df-4c46-a636-323780d79244', '5', '2026-12-21 09:42:51.558+00', 'secret.pushed', 'u_fwAeqSf8PtIde23D', null, 'owner@example.com', 'node', 'p_ZgOMu577UaEnjJiz', 'd2b48a98-a9bc-4793-aa93-69991e2c2d84', '{"env": "prod", "created": ["DATABASE_URL"], "deleted": [], "updated": [], "revision": 1}', '95b89f8b3018c86fd901a4cf7b379b7b88d26fdd80aac3c7b61a2c0645b50235', '5bc28c83bc07978dd3aecd0a0ec26b22e3e2ccbc709f2f533db12624d1ae5b53', 'FUJthoSdtQrZrFBFmSNGZXYWx4lm799O8i7kgEFsSR4'),
('b7d98c76-71df-4c46-a636-323780d79244', '6', '2026-12-21 09:42:51.558+00', 'secret.rotated', 'u_fwAeqSf8PtIde23D', null, 'owner@example.com', 'node', 'p_ZgOMu577UaEnjJiz', '54c03bdc-8320-451d-b099-cda1beb1357d', '{"alias": "@billing.dev.API_TOKEN", "version": 2, "revision": 2, "secret_id": "aeed8227-f1b6-43dc-8482-bd0807a4d8d2", "grace_until": null}', '5bc28c83bc07978dd3aecd0a0ec26b22e3e2ccbc709f2f533db12624d1ae5b53', 'c8c6e3977cc19eefc082c56eb2ec2ca8783711ef67a751bfaa75f47242fd6828', 'xUPAryW57AY-vGe9KaE2YmRRGAYPgYiQBGrzE6Nu3ro'),
('b7d98c76-71df-4c46-a636-323780d79244', '7', '2026-12-21 09:42:51.558+00', 'project.data_key_rotated', 'u_fwAeqSf8PtIde23D', null, 'owner@example.com', 'node', 'p_ZgOMu577UaEnjJiz', '69ffbcd3-c241-42d5-8450-cec0219a4de1', '{"data_key_id": 2, "reencrypted": 6}', 'c8c6e3977cc19eefc082c56eb2ec2ca8783711ef67a751bfaa75f47242fd6828', '59e9ea31ba8ae08c18f9381f59762189bf36f267c5e4d7d4f6f767a1ec5063af', 'ny_MZ_3uh3qRIv2rOakap0aJLPEdB1VyBBoLsDfESkc'),
('b7d98c76-71df-4c46-a636-323780d79244', '8', '2026-12-21 09:42:51.558+00', 'secret.updated', 'u_fwAeqSf8PtIde23D', null, 'owner@example.com', 'node', 'p_ZgOMu577UaEnjJiz', '12e5d812-2d03-4f44-bc4c-080c60d1093c', '{"alias": "@billing.dev.API_TOKEN", "fields": ["value", "description"], "version": 3, "revision": 3, "secret_id": "aeed8227-f1b6-43dc-8482-bd0807a4d8d2", "previous_key": "API_TOKEN"}', '59e9ea31ba8ae08c18f9381f59762189bf36f267c5e4d7d4f6f767a1ec5063af', 'afd2ac2dd5dc857466c3de42d1de5a5e68da6991f5a0cd42dcf60aded158c207', 'oSxInHh3lup6QWYfJCoZPh---tCXQihF0K3jEeXlqtM'),
('b7d98c76-71df-4c46-a636-323780d79244', '9', '2026-12-21 09:42:51.558+00', 'secret.targets.changed', 'u_fwAeqSf8PtIde23D', null, 'owner@example.com', 'node', 'p_ZgOMu577UaEnjJiz', '12e5d812-2d03-4f44-bc4c-080c60d1093c', '{"added": [{"target": {"url": "https://api.example.com/v1", "tester": "http"}, "allow_private": true}], "alias": "@billing.dev.API_TOKEN", "removed": [], "secret_id": "aeed8227-f1b6-43dc-8482-bd0807a4d8d2"}', 'afd2ac2dd5dc857466c3de42d1de5a5e68da6991f5a0cd42dcf60aded158c207', 'a5357c693db4a5d29364b05f69d24d93deb5b14c47a2ab3047e9b2e0069db9a1', 'XORw5KQRWnXMVYGmh6V3QxbAYhnHfGMi67bWm3V7M1A'),
('b7d98c76-71df-4c46-a636-323780d79244', '10', '2026-12-21 09:42:51.558+00', 'secret.deleted', 'u_fwAeqSf8PtIde23D', null, 'owner@example.com', 'node', 'p_ZgOMu577UaEnjJiz', 'a37f597b-312e-4675-a42e-60f8d86362f5', '{"alias": "@billing.dev.TRASHED", "version": 1, "revision": 4, "secret_id": "0020139f-c930-45f2-a1b4-a71f79824cbf"}', 'a5357c693db4a5d29364b05f69d24d93deb5b14c47a2ab3047e9b2e0069db9a1', '9f66693fd622c630018714e9b9e8900df94329df8e6f2800690cc2bcdbf8b6f7', 'H51Qvdr-2QHo8JEQWW_mI7TaTk7zimg87ARikU9gfbY'),
('b7d98c76-71df-4c46-a636-323780d79244', '11', '2026-12-21 09:42:51.558+00', 'secret.pushed', 'u_fwAeqSf8PtIde23D', null, 'owner@example.com', 'node', 'p_ZgOMu577UaEnjJiz', '0812a819-630c-495f-b982-85cb24ba271f', '{"env": "old", "created": ["LEFT"], "deleted": [], "updated": [], "revision": 1}', '9f66693fd622c630018714e9b9e8900df94329df8e6f2800690cc2bcdbf8b6f7', '4d07c2752ce9bb03c2345e3a4aacf54344fb196502f57f4a400f414a76002e1c', '4AnG_YlqIdRZwmJ1LbM8YiqwrY-6yF9OLg2jlC-R7-I'),
('b7d98c76-71df-4c46-a636-323780d79244', '12', '2026-12-21 09:42:51.558+00', 'environment.deleted', 'u_fwAeqSf8PtIde23D', null, 'owner@example.com', 'node', 'p_ZgOMu577UaEnjJiz', 'd05dfa08-67f9-4331-aff5-16b24503743c', '{"env": "old", "tier": "non-production", "environment_id": "241d2d4b-06b3-408f-a1c3-44019d735c52", "require_approval": false}', '4d07c2752ce9bb03c2345e3a4aacf54344fb196502f57f4a400f414a76002e1c', '4618053ac1068c3b946e0b9afe57dc9b9af1695ccc0e4b7157737d3d3f710f2f', '-OBC_7KbWx0AEGBa16YMP_yEyBDNb3prDuCfoQgNetc'),
('b7d98c76-71df-4c46-a636-323780d79244', '13', '2026-12-21 09:42:51.558+00', 'project.created', 'u_fwAeqSf8PtIde23D', null, 'owner@example.com', 'node', 'p_ZB9dPwXPw7CKtI78', 'f9b6df07-6bdf-4bc7-a8cc-2e6c5d48d60f', '{"name": "retired", "repo": null, "environments": ["dev"]}', '4618053ac1068c3b946e0b9afe57dc9b9af1695ccc0e4b7157737d3d3f710f2f', '1b2f4cde0c00e8b682bb5d4aac2d80793f8bdda527a67ec5e8f38c4bed862023', 'YBhM7LhlacXVdMRUnQSicTIc0Hh8J9QilNxAXYvM1EY'),
('b7d98c76-71df-4c46-a636-323780d79244', '14', '2026-12-21 09:42:51.558+00', 'secret.pushed', 'u_fwAeqSf8PtIde23D', null, 'owner@example.com', 'node', 'p_ZB9dPwXPw7CKtI78', '8c7a9094-f47a-48c5-8af5-0ab7a5bfc3e4', '{"env": "dev", "created": ["LEFT"], "deleted": [], "updated": [], "revision": 1}', '1b2f4cde0c00e8b682bb5d4aac2d80793f8bdda527a67ec5e8f38c4bed862023', 'd950188e90615821167c39e52e2ed09948c713d7f69509d38f51a495337a7825', 'hVXClNrYblzNOl4-aJDfVWWvWiXHTqvIjsOuGaNp1pc'),
('b7d98c76-71df-4c46-a636-323780d79244', '15', '2026-12-21 09:42:51.558+00', 'project.deleted', 'u_fwAeqSf8PtIde23D', null, 'owner@example.com', 'node', 'p_ZB9dPwXPw7CKtI78', '35631758-7a3c-4f22-a75d-2d28b6fb0800', '{"name": "retired"}', 'd950188e90615821167c39e52e2ed09948c713d7f69509d38f51a495337a7825', 'db65c530407d9a73aedaa6126d87368a6e071660f511b2e169202de50174e143', 'aZjeHKwxfQLNZo6VsnYDanMGTTLDFkKTqIMHNitz0RE'),
('b7d98c76-71df-4c46-a636-323780d79244', '16', '2026-12-21 09:42:51.558+00', 'user.invited', 'u_fwAeqSf8PtIde23D', null, 'owner@example.com', 'node', null, 'a238e376-9dbb-4e3c-a954-fbac39e16b44', '{"email": "developer@example.com", "user_id": "u_0W8RngLqx4WLo6kQ", "org_role": "developer"}', 'db65c530407d9a73aedaa6126d87368a6e071660f511b2e169202de50174e143', '501c3f67cfa1c8dddf7c2969f9cc7c9f9caf9fd4f127cd21896908b6a4e91eb7', 'rwxGIYCHsFrnPut-3Ug6t8P-eGi6PhZs9BZduypXniQ'),
('b7d98c76-71df-4c46-a636-323780d79244', '17', '2026-12-21 09:42:51.558+00', 'user.invite_accepted', 'u_0W8RngLqx4WLo6kQ', null, 'developer@example.com', 'node', null, 'fce794a9-70f0-440f-890e-2e63f20c6028', '{}', '501c3f67cfa1c8dddf7c2969f9cc7c9f9caf9fd4f127cd21896908b6a4e91eb7', '3a4e4498867c7dae544f242f72f1f2997080ba8bf695da4812ba1b609ac4a7a7', 'u8AndJcu3O3TVGrUKVjJNcSFszh6DKLPewv4oDrwFrE'),
('b7d98c76-71df-4c46-a636-323780d79244', '18', '2026-12-21 09:42:51.558+00', 'auth.login.allowed', 'u_0W8RngLqx4WLo6kQ', null, 'developer@example.com', 'node', null, 'fce794a9-70f0-440f-890e-2e63f20c6028', '{"method": "link", "login_id": "5c5e14c6-306d-4f49-9b04-c31a8ea85710"}', '3a4e4498867c7dae544f242f72f1f2997080ba8bf695da4812ba1b609ac4a7a7', 'a9c5a2f455e3c48c9f893a5415e279a5ace20c51a56d8c514e92dcee42707792', 'SLAqyOYx86tUWSEFi8QcroyzRwTtysP3gbvAML-eSG4'),
('00000000-0000-0000-0000-000000000000', '1', '2026-12-21 09:42:51.558+00', 'organisation.created', 'u_fwAeqSf8PtIde23D', null, 'owner@example.com', 'node', null, 'e73fb971-2dcd-4301-a5b2-4ff49768bb4d', '{"name": "Other", "org_id": "ed776f57-19cb-40b3-a235-0f755261e363", "owner_email": "neighbour@example.com"}', '0000000000000000000000000000000000000000000000000000000000000000', 'e475887126033911b4f93e8aa450a18953bfc01426aed638def5c64c8e44b756', 'trmXlLhwMQ4aacwZ9q2e_HKWrcgCepu-SY0iSIMGDxU'),
('ed776f57-19cb-40b3-a235-0f755261e363', '1', '2026-12-21 09:42:51.558+00', 'organisation.created', 'u_fwAeqSf8PtIde23D', null, 'owner@example.com', 'node', null, 'e73fb971-2dcd-4301-a5b2-4ff49768bb4d', '{"name": "Other", "org_id": "ed776f57-19cb-40b3-a235-0f755261e363", "owner_email": "neighbour@example.com"}', '0000000000000000000000000000000000000000000000000000000000000000', '0f6035a1b132dfa3fd111828a30c0585ce835a19ab90fd01ca03a27e043162b7', 'JP5g6ashzV1wrqqWK6sbQyFmgdiHKZDOTZm1ZB5R3W8'),
('ed776f57-19cb-40b3-a235-0f755261e363', '2', '2026-12-21 09:42:51.558+00', 'user.invite_accepted', 'u_dPDMttU4O9m1GOno', null, 'neighbour@example.com', 'node', null, 'cc151cea-ad29-41f7-abbf-768d01c7c15d', '{}', '0f6035a1b132dfa3fd111828a30c0585ce835a19ab90fd01ca03a27e043162b7', '82ef3a3ba05b0281c157541071f572823cc11d8445b6a98a948979a0e99adef6', 'ia2uUdoN3coIiNSITBMl7Qn4-FSnZ8AqwrIJzvcHQk0'),
('ed776f57-19cb-40b3-a235-0f755261e363', '3', '2026-12-21 09:42:51.558+00', 'auth.login.allowed', 'u_dPDMttU4O9m1GOno', null, 'neighbour@example.com', 'node', null, 'cc151cea-ad29-41f7-abbf-768d01c7c15d', '{"method": "link", "login_id": "5e007e5c-a0c8-4964-9e6e-d81c708437ca"}', '82ef3a3ba05b0281c157541071f572823cc11d8445b6a98a948979a0e99adef6', 'ee8ea971da714279844f0e040bd1704f40f9d9b1dbb9de3b63f7fa659e61b6e2', '5wqTj5QCI3KU8GGrrCK1iTrIgyJQbWIqYiFpkzGBa3I'),
('b7d98c76-71df-4c46-a636-323780d79244', '19', '2026-12-21 09:42:51.558+00', 'member.added', 'u_fwAeqSf8PtIde23D', null, 'owner@example.com', 'node', 'p_ZgOMu577UaEnjJiz', '9af3256b-fcdb-4ef1-9855-19018c055204', '{"role": "developer", "email": "developer@example.com", "user_id": "u_0W8RngLqx4WLo6kQ"}', 'a9c5a2f455e3c48c9f893a5415e279a5ace20c51a56d8c514e92dcee42707792', 'a9db30e94cde138268ae62d362f599e7eb4eb14f619932043e1a3afce0cc0543', '9E30fy64YzRXvC06vzQ8e7GTL3CG4sMCCBTecvtk500'),
('b7d98c76-71df-4c46-a636-323780d79244', '20', '2026-12-21 09:42:51.558+00', 'approval.requested', 'u_0W8RngLqx4WLo6kQ', null, 'developer@example.com', 'node', 'p_ZgOMu577UaEnjJiz', '6b179c74-4c85-4219-bba9-a1815f193c9f', '{"env": "prod", "key": "DATABASE_URL", "approval_id": "65cf5ba3-349a-4235-98d1-273790f2dfd7"}', 'a9db30e94cde138268ae62d362f599e7eb4eb14f619932043e1a3afce0cc0543', '74af742b44db3a18ad567e14158317afb16b2aed52823123640b6b49a7fb2c52', 'iWkh9S_01mYiez9mA_TsR39UJK9UP85K1PEN5_kaK3c'),
('b7d98c76-71df-4c46-a636-323780d79244', '21', '2026-12-21 09:42:51.558+00', 'approval.granted', 'u_fwAeqSf8PtIde23D', null, 'owner@example.com', 'node', 'p_ZgOMu577UaEnjJiz', '5ab36e04-5ccf-45ee-adf1-afb715504e9c', '{"env": "prod", "key": "DATABASE_URL", "reason": null, "expires_at": "2026-12-21T10:42:51.558Z", "approval_id": "65cf5ba3-349a-4235-98d1-273790f2dfd7", "requester_id": "u_0W8RngLqx4WLo6kQ"}', '74af742b44db3a18ad567e14158317afb16b2aed52823123640b6b49a7fb2c52', '9a1d9f1dbacacafe8bb834f62dd4c2b238af44f7d9b58cc7df1563acb141b863', 'vBf_USDIiINXvR45N_CfPIEad31mdkzt1xe_tsJBRCI'),
('b7d98c76-71df-4c46-a636-323780d79244', '22', '2026-12-21 09:42:51.558+00', 'auth.passkey_added', 'u_fwAeqSf8PtIde23D', null, 'owner@example.com', 'node', null, '077aaf4e-3bb9-4902-8ea6-bc6ca6d97780', '{"name": null, "passkey_id": "6a0b9b85-73bb-4250-88df-8f6c533ce1a8"}', '9a1d9f1dbacacafe8bb834f62dd4c2b238af44f7d9b58cc7df1563acb141b863', 'f9359a11d60fc1c6a657fe22d5b7f4ede06ad047e5e362b96c8744ed9f2ed5f8', 'S-t4-djSfiZGZiRt6wlEc5l9GCRfXli780l4Pppohbo'),
('b7d98c76-71df-4c46-a636-323780d79244', '23', '2026-12-21 09:42:51.558+00', 'auth.device_approved', 'u_fwAeqSf8PtIde23D', null, 'owner@example.com', 'node', null, 'ae65da27-cba5-4cf3-9fa7-01773391f2bb', '{"flow": "keyloft", "device_name": null}', 'f9359a11d60fc1c6a657fe22d5b7f4ede06ad047e5e362b96c8744ed9f2ed5f8', 'e452c0742f4a018fbf919fa8b8ba176a6c53b3851a78e6f261885f47bbca6e77', 'ke8doskEAZg8VJY_MysyiNSYrsdVRq7NctflKkOZ63k'),
('00000000-0000-0000-0000-000000000000', '2', '2026-12-21 09:42:51.558+00', 'auth.login.denied', null, null, null, 'node', null, '1de162d6-4ece-4dc9-a40a-c4a69043262c', '{"user_id": null}', 'e475887126033911b4f93e8aa450a18953bfc01426aed638def5c64c8e44b756', '9531cae8f65d75dc83e68bd88eb62ee246b72121ff88baf8ccc90116383fe09d', 'W-EikO9qz2lxRhV1Vm0Jm-Ar8VwrKqRye634trXmHkg'),
('b7d98c76-71df-4c46-a636-323780d79244', '24', '2026-12-21 09:42:51.558+00', 'user.invited', 'u_fwAeqSf8PtIde23D', null, 'owner@example.com', 'node', null, '50be1924-108e-4a5f-92e8-44c8d98615c7', '{"email": "invited@example.com", "user_id": "u_GcLYDET8vc6bDQlI", "org_role": "developer"}', 'e452c0742f4a018fbf919fa8b8ba176a6c53b3851a78e6f261885f47bbca6e77', '9d7d3d22cadbeab87e1c1e42d03d7a79b972ac9bffe62bbfb402349fc33bb205', 'upsljacWHEzLndwR8w9IZ_yIfZQEeSNBincUoKdPGzE'),
('b7d98c76-71df-4c46-a636-323780d79244', '25', '2026-12-21 09:42:51.558+00', 'user.reset_link_issued', 'u_fwAeqSf8PtIde23D', null, 'owner@example.com', 'node', null, '3d4f293b-4e70-4786-97d4-bd90f2daf8ed', '{"email": "developer@example.com", "user_id": "u_0W8RngLqx4WLo6kQ"}', '9d7d3d22cadbeab87e1c1e42d03d7a79b972ac9bffe62bbfb402349fc33bb205', '0ecaeed922741c8a9ed778de5c79c698a992de6100f0e29f2e1eacc60db65281', 'Yhmp_3g8P6OY-l1QspEN-8QcqO-CYDkfeiVVDq-AmAY'),
('b7d98c76-71df-4c46-a636-323780d79244', '26', '2026-12-21 09:42:51.558+00', 'key.created', 'u_fwAeqSf8PtIde23D', null, 'owner@example.com', 'node', null, '726ba7ed-db2e-412f-88e3-297528135ee9', '{"kind": "personal", "name": null, "type": "api", "key_id": "f81ac6e1-d441-4c0e-88ca-51eb2135b508", "scopes": ["read"], "expires_at": null, "allowed_ips": null, "environment_ids": null}', '0ecaeed922741c8a9ed778de5c79c698a992de6100f0e29f2e1eacc60db65281', '4eb577bfa5a0a46a8a31669537210df5adaf4c656cecd10e759f884472396e79', 'owpaGoENlAQx4igU-hWjbc_lFpmDlOUTvwue53Dog58'),
('b7d98c76-71df-4c46-a636-323780d79244', '27', '2026-12-21 09:42:51.558+00', 'key.created', 'u_fwAeqSf8PtIde23D', null, 'owner@example.com', 'node', 'p_ZgOMu577UaEnjJiz', '7a2225f0-86a9-48d7-af98-394a997311ee', '{"kind": "service", "name": null, "type": "api", "key_id": "b96275bd-bca9-414d-b233-bfa21309091f", "scopes": ["read"], "expires_at": "2027-01-20T09:42:51.558Z", "allowed_ips": ["127.0.0.0/8", "::1"], "environment_ids": ["8799f82e-c637-4d95-beb9-8b9911eb0584"]}', '4eb577bfa5a0a46a8a31669537210df5adaf4c656cecd10e759f884472396e79', '8f8dffa910fe3ab790da513dfe7aabaac1a4bf1e8e5a6f2b2a74e50534432ddb', 'NxVge9cGzWkmquK3ctCGAJdP-U6YUnLOjn_wxjNOenM'),
('b7d98c76-71df-4c46-a636-323780d79244', '28', '2026-12-21 09:42:51.558+00', 'key.created', 'u_fwAeqSf8PtIde23D', null, 'owner@example.com', 'node', null, '347fca5b-233e-4a98-828f-27e68f4acea1', '{"kind": "service", "name": null, "type": "api", "key_id": "ea32feed-9f60-4bff-8878-d748e40cab9a", "scopes": ["keys"], "expires_at": null, "allowed_ips": null, "environment_ids": null}', '8f8dffa910fe3ab790da513dfe7aabaac1a4bf1e8e5a6f2b2a74e50534432ddb', 'c51ad31b4706a9f941b816e4bafe4c0de24366ecb8d8c73614b03d79887f35af', '9spp9rwJcGp1zqzOXwG3iiTtWq7dyZbyu-C9FmjAYm0'),
('b7d98c76-71df-4c46-a636-323780d79244', '29', '2026-12-21 09:42:51.558+00', 'key.created', 'u_fwAeqSf8PtIde23D', null, 'owner@example.com', 'node', null, 'ac53f95c-d8d0-4b0e-bb3b-3986d70c680e', '{"kind": "personal", "name": null, "type": "api", "key_id": "f6fb1bce-2472-4d9d-a402-b3aee9b4c6a5", "scopes": ["read"], "expires_at": null, "allowed_ips": null, "environment_ids": null}', 'c51ad31b4706a9f941b816e4bafe4c0de24366ecb8d8c73614b03d79887f35af', 'e0c0f5ad662b9e7bf74d0fb4f94bd015251b3727205961b86a06c13ca229ab85', 'ZEd313Av4-GywQM9i_1LSJYxe0HYVNH-lNFxeaiZ7cM'),
('b7d98c76-71df-4c46-a636-323780d79244', '30', '2026-12-21 09:42:51.558+00', 'key.created', 'u_fwAeqSf8PtIde23D', null, 'owner@example.com', 'node', null, 'a107af06-ca7e-461b-a675-f5ff0be94216', '{"kind": "personal", "name": null, "type": "api", "key_id": "f1a8e983-158a-4387-a062-92bfe0d51357", "scopes": ["read"], "expires_at": null, "allowed_ips": null, "environment_ids": null}', 'e0c0f5ad662b9e7bf74d0fb4f94bd015251b3727205961b86a06c13ca229ab85', 'cf9933fe7f52faa54566370048fb421e84cb860f3a0e0d768cdcd41092558256', 'fIzrae8WkhR-EqomAoRAdgpGhGmnukJvOB17oIzG-h8'),
('b7d98c76-71df-4c46-a636-323780d79244', '31', '2026-12-21 09:42:51.558+00', 'role.created', 'u_fwAeqSf8PtIde23D', null, 'owner@example.com', 'node', null, 'c47d6837-f8f9-4250-9cf0-4ffc2d3a92dd', '{"name": "Reader", "global": false, "scopes": ["read"], "role_id": "7ab631ea-e66c-4a45-981b-73219c0e8b94"}', 'cf9933fe7f52faa54566370048fb421e84cb860f3a0e0d768cdcd41092558256', 'ad00554a4c869b23051b754ed04d20f4b76787e859965b34bc389689292b527f', 'yiV28s1mNlfY7sXyWVurNdFBGDN320Ib7T-hFo4YoaA'),
('b7d98c76-71df-4c46-a636-323780d79244', '32', '2026-12-21 09:42:51.558+00', 'role.assigned', 'u_fwAeqSf8PtIde23D', null, 'owner@example.com', 'node', null, '1cc6021b-61ff-400b-9333-7309aa715990', '{"key_id": "ea32feed-9f60-4bff-8878-d748e40cab9a", "role_id": "7ab631ea-e66c-4a45-981b-73219c0e8b94"}', 'ad00554a4c869b23051b754ed04d20f4b76787e859965b34bc389689292b527f', '5a4f9bc4899ee342a31ee4e909ca173c2c848f05693bdbd7aec2d30d8ff15d27', 'kS6sKrK-bJ9gs7pSTXSLBq2sSxYwYOQY_ZtCMrkV5Oo'),
('b7d98c76-71df-4c46-a636-323780d79244', '33', '2026-12-21 09:42:51.558+00', 'key.created', 'u_fwAeqSf8PtIde23D', null, 'owner@example.com', 'node', null, 'cd5b5bef-3df2-4d98-9158-fda37e899ba2', '{"kind": "personal", "name": null, "type": "api", "key_id": "bd4bed67-dbd9-476d-8569-4ca46a0e7cdd", "scopes": ["read"], "expires_at": null, "allowed_ips": null, "environment_ids": null}', '5a4f9bc4899ee342a31ee4e909ca173c2c848f05693bdbd7aec2d30d8ff15d27', '1eb2477592463618b32f2cd0f2eb578396d2dbf8dc772e374c39dc3b4df6f266', 'zD5tunC33AWygonAEVAHvyHXfVJyWsnodkCEdntDdTc'),
('b7d98c76-71df-4c46-a636-323780d79244', '34', '2026-12-21 09:42:51.558+00', 'key.rotated', 'u_fwAeqSf8PtIde23D', null, 'owner@example.com', 'node', null, 'cd5b5bef-3df2-4d98-9158-fda37e899ba2', '{"key_id": "f1a8e983-158a-4387-a062-92bfe0d51357", "new_key_id": "bd4bed67-dbd9-476d-8569-4ca46a0e7cdd", "grace_until": "2026-12-21T10:42:51.558Z"}', '1eb2477592463618b32f2cd0f2eb578396d2dbf8dc772e374c39dc3b4df6f266', '8fc950e7c20431df1f41d179087ee09bb016fe56bb28708c368703b42d9230e8', 'Le0DPEaD6-RwOcD17neoK9KYUCYe2k4YKy6G2F9WrBE'),
('b7d98c76-71df-4c46-a636-323780d79244', '35', '2026-12-21 09:42:51.558+00', 'key.revoked', 'u_fwAeqSf8PtIde23D', null, 'owner@example.com', 'node', null, '425b997d-3459-4444-88be-a6a9a394b747', '{"name": null, "key_id": "f6fb1bce-2472-4d9d-a402-b3aee9b4c6a5"}', '8fc950e7c20431df1f41d179087ee09bb016fe56bb28708c368703b42d9230e8', 'a59709b7ca2738f242d8aa5563abc17616620364b1c51a14f3f7ef1859cf21ac', 'r4qZQjHeTH_9DGc-T7fgbPZeHm_C7RvAjNRwFLhZ3aA'),
('b7d98c76-71df-4c46-a636-323780d79244', '36', '2026-12-21 09:42:51.558+00', 'key.created', 'u_fwAeqSf8PtIde23D', null, 'owner@example.com', 'node', null, '4901cfb1-cfb0-4fc3-aaf7-5fc063c69d79', '{"kind": "personal", "name": null, "type": "secrt", "key_id": "70d72187-5d0b-483c-882f-eed3300dae50", "scopes": [], "expires_at": null, "allowed_ips": null, "environment_ids": null}', 'a59709b7ca2738f242d8aa5563abc17616620364b1c51a14f3f7ef1859cf21ac', '12af97f4959dd60b045835bfc5e6c6d7af5b0df6a4922f379ded1723b5daf024', 'z5w29R8uge6JjpRXYTG_qaVxAFvO1TeC0cNtOM-T3gU'),
('b7d98c76-71df-4c46-a636-323780d79244', '37', '2026-12-21 09:42:51.558+00', 'key.created', 'u_fwAeqSf8PtIde23D', null, 'owner@example.com', 'node', null, 'd8e8d5ee-83c0-4949-96c8-dfa73d6f4280', '{"kind": "personal", "name": "laptop", "type": "cli", "key_id": "86efb8a4-e3ed-40c4-b9d8-97591efcbdae", "scopes": ["admin"], "expires_at": null, "allowed_ips": null, "environment_ids": null}', '12af97f4959dd60b045835bfc5e6c6d7af5b0df6a4922f379ded1723b5daf024', '182954faae0c8dbc6b469b4145b12ba4074032e49d75b742558a5d87738c3189', 'IcrPZ9zqqaAG3KKAh1ashdsSr20jZ_9gsJshitO3kAo'),
('00000000-0000-0000-0000-000000000000', '3', '2026-12-21 09:42:51.558+00', 'share.created', null, null, null, 'node', null, 'cec14fab-a005-46d3-b753-bc8635a3326b', '{"size": 397, "share_ref": "61949567aa8d1c15", "expires_at": "2026-12-22T09:42:51.558Z"}', '9531cae8f65d75dc83e68bd88eb62ee246b72121ff88baf8ccc90116383fe09d', '1f03b3a830d372bcb1bcf8ebc8e196a0f3abb69728ff99eed4b2c45bfa543a5c', 'm_fajfGp7Z6ojNIvYF4Kk1XFdvuJZcTQXH4vmPKBPNo'),
('b7d98c76-71df-4c46-a636-323780d79244', '38', '2026-12-21 09:42:51.558+00', 'share.created', 'u_fwAeqSf8PtIde23D', null, 'owner@example.com', 'node', null, '79226267-5ea3-49ea-9334-6deb3f9b8d04', '{"size": 495, "share_ref": "403997d5a21fec2f", "expires_at": "2026-12-22T09:42:51.558Z"}', '182954faae0c8dbc6b469b4145b12ba4074032e49d75b742558a5d87738c3189', 'fdab77ad9de5bedc0f077c3335230067ce65e001acf88401cbef4b0d351834cc', 'CYMrjUOYPScz69OCgvxZdtiOY8Agaowv4r3LvIz6gZg'),
('b7d98c76-71df-4c46-a636-323780d79244', '39', '2026-12-21 09:42:51.558+00', 'share.created', 'u_fwAeqSf8PtIde23D', '70d72187-5d0b-483c-882f-eed3300dae50', 'owner@example.com', 'node', null, '2e9456c4-311a-4bdd-8c36-ec15659f84a8', '{"size": 397, "share_ref": "28444d9c2dc33082", "expires_at": "2026-12-22T09:42:51.558Z"}', 'fdab77ad9de5bedc0f077c3335230067ce65e001acf88401cbef4b0d351834cc', '563deb1eaf5fdce2cbd356fca5b42d75328869f37a6c7f0fc062c2d623f09661', 'uGKr75NJx9LLQ6amuyfYnxyYiOjrzp2gQAY6QlDf2do'),
('b7d98c76-71df-4c46-a636-323780d79244', '40', '2026-12-21 09:42:51.558+00', 'key.created', 'u_fwAeqSf8PtIde23D', null, 'owner@example.com', 'node', null, '55ab00bc-5af6-4088-9939-64c6b0e826fa', '{"kind": "personal", "name": "made once", "type": "api", "key_id": "165ca6be-20f2-4b8b-8d09-a4bdda49f82d", "scopes": ["read"], "expires_at": null, "allowed_ips": null, "environment_ids": null}', '563deb1eaf5fdce2cbd356fca5b42d75328869f37a6c7f0fc062c2d623f09661', '94e30ad1ac3d837c7fd466be00e9cee3f0bb72c37d15832f27527a5033d2b1cc', 'H093oaWFmRcQV1vLkxmvbNVRr-9Qm7COFIrx_dQb1V8'),
('b7d98c76-71df-4c46-a636-323780d79244', '41', '2026-12-21 09:42:51.558+00', 'secret.reference.created', 'u_fwAeqSf8PtIde23D', null, 'owner@example.com', 'node', 'p_ZgOMu577UaEnjJiz', 'e5387305-d308-42e1-8560-15ef4890669b', '{"alias": "@billing.dev.API_TOKEN", "secret_id": "aeed8227-f1b6-43dc-8482-bd0807a4d8d2", "reference_id": "2d85c8c3-e4f5-43e3-bace-52077b056f6c"}', '94e30ad1ac3d837c7fd466be00e9cee3f0bb72c37d15832f27527a5033d2b1cc', '63d3e141ba593bf09065f4e18323aba952a7b93a0eb2f98813422702e2801d59', 'CSK7mwqFuXQCYVLy2kfISsuxf-LbVejwOzLLRIcpWKw');

insert into idempotent_replies ("id", "sealed", "expires_at") values
('91c8aa9df6ab1992da41ae262269c89dece3c49d18da073de4390ca52d3afdd6', E'\\x0100000001d9c95767a3dc52afc7bff8cde8933dea6c5edb90a49b16985316a9792f793f7b343defd81a5ed39e5b7800938e7f345e1fb91daadb86050d5bf92e6bdc1b361c7f812e718f41102bec01c002b74defd986da21b8c1d620a35d97f26736927a1c3751986ca6f86bae22a0119e3c5f213ca4a05d97d9c1cb24e4db9fffd2f264a429993757620bde1f4c053ad276832932b15dba828f8c32890beba47b7f4cd73352a097c50eded173f6f72ce2f54b48cc73126c91c119027b5b9d7c494c4599a2cd5934eea6b28759f8222cc392132061ce78a34c13de02d02be9af55d0104b4b62d315726911c9ea30c5f7252a02c7a5a922d1b585ee66e38bd16ed37703bd4652950515d6cf0cd2e820b299eb8687ed87164e5a57b9f4463d57a7a16b66b2ed23e932d05b77b42e80691c829e001e88bb5b312f12fd4d1a44d0aec0da2165ae87e623dd152344ea45180b7786daddc87c621e7e45c737411ac43a16c2d651508812815d1b2ec22788f2ea8b78d24797ce374029d9d9021524f8cedeb02b9c31c4ebb660050bae2f36aedc27dcf9490bd8fb334a56caec8e3479600b2bc620fd3f98be21c4ab86f5ff5480020413bd3731cca399d47920d3777cd5697cccd9044f9ec84ebc6cd72710cbe83ebb061db7db06b5b2edda216509768c4b0011133a12b52d8f22d512dde86eeb19deba642ae4157a101976f0116a42e86909cef6fd704ca50c45593764b38e185a68c62970635ee78c185daf0e6c00a6f74abaab09d10af2104b08dbf3219ba3be2f7cbc1f14599f751d78ec8ebc7b7bc61543b955f36f4af9c0e4d55af54939e3e3dd49e73d4549bd8bd8a0ebd426384f83bb02cfe67553b1a0d997564364c205f9ed8b48d3e204a4c9c746e0d46c7bd2a6687e0aee10d2587c227cf5ad3cc3044c149fd8d4dcae462f495e04d0bbd774fcb2c0d5d26f11364d6eb0ada858af36afd3490f3387e4be999c824f7397c1f93d0a0c21e53ea188a44478ce74fa08f1201064c44801ff1e927b47534f42e0728481cf690b347e3ffda8a9987f2aa78da3c1125cd734bc821efbdf8364d68e5db9dfa6d96b504464f9a7b2b2de5668645fc945f300e54430a60b3b49146ed34682c281349be8eb55852101a8ae838892686ffa5d80c6b46f1e200c0013b637fbc365f299f15fb76206d24243e8b7d565b279313c9d2e3d55f2c46f65deb66b0a7da5b7569ab8723e64a8fdab52ac4e71457e1e40b0aa5918c9526e6f9ef0ae96e36746cc10801f2f609c61d039bd00f8e3381ac5210f96226a830c2437cc7fc8488aee0a9ff00b821408408eff377cf2fa5e567ffd17c6fa5df4ef74d3586d0424dbb6f644907dfaf06008e07a4141cd145e316bf98941452986b13baef514069b32c3fef2fb1adca78df12196e23b00e386121b10046b531658c7253218dcc1eb7b952bcc207c31368e08ec029eb3f72a9c097543a6a2c11a48eca71c8953ebaec052e1061a4e1085324f8e3397f05aa973ad9d2a91671565f143bd82240f5a8db989bf6ccba97b87ef2dd0f5f7ba286ba06b59fd67a52d7dd227482b141223c5addb0cb63e80911789e1d4a5410d5631cf8bfb92da309d8425bcda838e8d83574526353ef47104887d5b3a360db54ae252d3eab875c4aa0ffdd6dc8fc89e96661c89e2c8da647114267b893d4d81d0002f7c73be0f54b9', '2026-12-22 09:42:51.558+00'),
('f205084f861e1b652d27a3d462b8f2a55c525caa47402c4f5b846cc990d8cde1', E'\\x01000000014b486a8a53f6d2597926d613e076b16dc324beaa8ae0212c4931a9bf1a41a10c9f91adfb488857850d59a683c8b5fa7e71a37b4d102703f47d49af40c6ce663846e95430a25b1697e0bd6a1ffc4acf9e8f027628e8ca914fa7fe93be623df41e1448a1c072460386436f7a309068255913db41679817dbedfbf0bb01db2293c674546bcd68dc0496c6abb7c1606ce35d5ee0171fbf0e947ad4176eb56438c422fe292e6fba61c5d6ec879fbbc758da7029a7551b6f3d8e302b2d4d14e4f2f9ceb04734289df1395203d498fef52682075acba8440ffa7ff497d3ae0ea7c12fe76c692713cd0d5447f99229cd28bdf21496b4a052750ed4caaf08c0b01f1ca2456303e0363b2bcdcf82d709a5acfb3eac2b75d5a0508baf06a815a313bad6482664276b56524519265df20067859092459e01442e42d39c60c2031d0952658943b9a9e730e513f361cf76237b4fd6f572607d146bee6bfa0117c96a030aff9b1194f1efbf3634b34337ae4df6e281647f7699828f171e05dd2fd9bcaa5117dca051', '2026-12-22 09:42:51.558+00'),
('38ffaf24df4e2a6482ea508ce06cb717f185f419d91ceee689345b05f1e7084f', E'\\x010000000109ca0094a2f90cf6bf7381714bce286a3538e38dab2ffb126beef9e51daca853ccd84d2d6b36110eb3721ddd76ef2cd9acabbf30c4e52176cf2229664a5dda1b84fb634f0c5351a8a3ccdbb29486d09e5b45121dccecb4aa2d04c9d86187b7ab124a8d555afdcaa2639f6e303da2362eb2c1dfac3a74b2f972ea218010819db7b7defe091bffb6cc23e40b5e1e445817cbf1e5b9d4bb2d24fb7ab83d108b90018eb96de7764853ec600596f9b81ecacabaac401cfa3949e05d650b25c995ca70f1a196ec62bff0c5487928708bf1a338308465dc7e0decf7a7ffdc2c5d2bbd725a1d4542b3ffcc312934ce1c79e06e44b49a08ca725da1f7ae5418c04014fa7ab25b9325b2f2ac8bee3403c67057ecaba7c299c99c125a64b9da2733526a0c22481f986e786e5cbfc4019b3f21bbf1f0f8446faa8cc1b81a2f8a4c0c7b3f68c7ee16d38b28f17f66481b41448b3c6ece0cfc21154b9f525da79667ad9b92100c4d1593986e41b986d63ecb', '2026-12-22 09:42:51.558+00'),
('4433b6d9d1f9430be06abe5beffc07900fb8c65966dc15345cf09c97a7ba1998', E'\\x0100000001708488fe1dc3ed9d9930b57bde16bfb7fc6af1688becdefd6cadc31ca6068c1e0f1e84a26b82ac7036830da192c6298cd1e23456d8458bd9c6cc23201394b596330eaafadf6d9a0b349e457abb0f184a26735b70c4b426841e9a27da4b80d3e7c3f6871ab343f6574931989ace1536183a6dbb1aaf464bed15a1812516c4526e466bba0c81444d9c8c7c22fc9ff42cd92c2c36703fc86d1bcd4429d574e58691420ac136c5dbb9f6df671e9b1a589acaf5a802d986875672c97c4d08a48561c834546b3f773699cea19bfd76a02f567c98ddd32c59ab8501e51cbdfc4986ae24377fb4a0943f1dc4d05dc7a798f01013853fe52c7a8f22c69055dce505c03eb4b92e384927d2098564d9a34d7d58307ecd3117bd75f0d8a9b44ab34d727074f6cb43bfe0f8a69b6b68e1c790749c552325b7f49715ac592f1a18d4ba4f33a7d7a9b9a6fd01cfee2890aa6aef603f29cbcd38fad40e2094585b7d7575f7343f8753844b1c3d92be9d36eede9df3be4124b9475104c24353c8193eedd1a9d8edd1159daf57cff027615278329a0e1b4ef38f0e56a1fc24052c20b4a5e57164c9d607c748d15c5484289bfdafb3ee606b193a3aad4a0871d49c7f44d56ea5b3d52f0bf8bae55bd4154819bc86024d5aab0633061612cc5408496ed6f233e73edc3f4a90929b8bbda588852605e9361318b30997370cf009c9b942bebf4d3fb19ee4778568f35da2c94d54fcdb4f5c8d10706979bb984c2f5e056ddd6a285436183fd4bcbb22209c596b78549425b8c605f0cde287cd6a777a0060277a8f1aa6086f0ecea16b58', '2026-12-22 09:42:51.558+00'),
('3ba75a65e4ac02eae6e0ce40126e00e2fcdab42ace1528e7a392b151ac625b86', E'\\x010000000134d28991dba3571d1f3245fa33cb8a37e06fdbaf09c97f61c697787f625fed244e49a01b0a1f69c59c4d9161b061b5882165fd820062f190231873f7480c877e8c01f88b94e15432fc69800f85af957d82615edc62eb5f4bba1749058ca4d614af11071aed0bad13a9b096fc8acf26f83b8b132be61c80c32564921d000ef919bf8830a1e04cc163569bb20b8e3ac09a38eebd9ee9068060a56204a4433f43666041d990ca6e52fa2391bad77f0d9e2b3e40e50406bbc86ee68868c599ba9dcd04c53a7d0211c4aa72c3195ab199965bfdf00287a6f7b2e4f0f40a6db84ac59d17fb4baebc7abacb4da191cbd918c200634ee947288348caafd9c3d1f09ccfbcb17d711df9c3172ae7b71eb87cddbbc41fbe55e90a3dc2f838c040a20850381865f267b231bbc9835a08e026cd90fccbb953ca9f68ced24496b7d15fc728a5ad99c86a4c14a980ba88', '2026-12-22 09:42:51.558+00'),
('1f3629d67108b2006968fb512b7fbb3b219d7796c15690dda30674da5f5fd3c1', E'\\x010000000189932b3e2c190578a86253859f55ad4c5e6bd1b3ab7d8d966ed8f5c5ffbffa46b7ea7eb1421536ec68f7e32510f4a19c3b08c971f14c572a9c3ca3473ac673941042f9e2bf09c7d957f0faf9c28b692e1169df1b743e8b609aaabbea5f791685a609f22473610473360b38265cc6c1c8980ce542c08aafc84555cc3cafc4fca0baaa30c6ff04c30ede5a67a642363476a3d883ac53ce31766beeb3b450f8e6fc3fe325b16f9a7d25b919de45a402cc2a3628c471c93071c0018fdf0e937f103785966a1e8cde4e436794bfd641094b9f6f0737010da445bea20c621b7147ba2c1b4f6ee74e47ed8e28f3cb75e648b42c26f91efb450b0cc2d3e7eb43a10fd0a9eaace8c779998a4af57a513a5416eba912ebed3f3fb493679745c91296c202efaa4a7b5ae5e667f4b984ff20d4929bde7000eea24fc4c041009ff1d2fa7088495b66f4a9567dae2883285e55c558f3f139c613269f00c7309001560967f15c1f0e2fead25cb7dbf04ed4b438426d8a74f31d6d3623d865e57a73901b73cee79c59358363bef2aec8680a57646aad626e6a153354d069da97c20e750512f939efb29c084a6651161a03f82a7849d1021623ef8570aae0e3638aec853edf45c2a3be77f3c5ed277485cfbee0c3f0d6f6f7bd6916bbea20fc07bda99c1a30ba8e1e15f93b3e42035000559b6aab426c8942d697c588013260e799b93387ba56aebac2f2d6e516d595b55b84192f7ed5b2fdf351cc07140db7578b569129fa3c7a74d9026afd222d97d858d535248861a38ef0d97a316c35d8fd5eae33a7f8f0bffecd28c61090f97f7047290e34ebe76ca1e40fd6c7126fc4c54304b38b780ab0ba3e39e347db65b7ecc4d7a6d7553c77bb2f6a143feb03131efe579e617c8e14703bbdf82449e4b8', '2026-12-22 09:42:51.558+00'),
('6dd0140b1d46e79097f0f6ba910611811d55c1c6a1955089a102e9fffe06b0a4', E'\\x0100000001e52cc1153d9bba879250c5914ab614405395de6589a8edd78f3b20d336bc4f05088da98e28a8ea1d1e524dfd28d4bd8192febe6c907ceba7a2bc331ea96c0e0e2cdbd2f613ba2cba7656f7a59e34e81e2c33c53e60ebe0948afe801ca1bfe0ba34f74e4a0af377151c5b6d6c26797bab7a22b164fcf9a57656bf499e6b87adef3b6c8b537f907745dd109e1a0683973bd27d7c66dc6d81d915c48a6acb68ab9c9efc7b0a155e88a3a5ee511324423aa79e599bdb5e6d5358c182f16b7aaed9e73b34d443c014cf0cec574199a942695b9bbb57d17c994b169bfbb939fc8a8311242403e4049c082fe1746949359b21d638f11be74df3f7d887f4706c34a535ae1071b6ac992ae38c393597745dd9d4d8a3d4f4b77c4947a06cc1953293dd', '2026-12-22 09:42:51.558+00'),
('fc8b0debaf15c3c51435593828b22400b115b0cd57469bf1a7d2468218641b85', E'\\x0100000001538402d1282290a7f406d837d571d475a2027a48b748f636e895a38f39fb67de8d04e4029e585f4cc7d7bcbafcd71bdd98795e5580561b3499b412460da49fb841c7fa12159a332f0c3da4b93386e56c98b48e8f5c99020002a8ee2d6c251c1bd24719b5891e6db1b6fde606caf6fab7263f8bfed28e1eaad3222a50aeb93510d4c99685ff1e2495b1289d8e46d48b92c459cb5365766a1b5c77b1cbf7dc1b73504d07f3467506d116e947a4d9756c8babec2359ad6317c599670b51f88d52288e3410e91c7bdf89d9a283d92bce04275764443452410c73ea56bb369c2e5fd6c2c44c85dfd2669aeb19f802a260aa56eb1c4d3030b4e158a256c19d479c47a7b64684a12892a5af218fc9c3b229e06a40fd4a13886185ae17f784bdb0ded01161dd47f02e04e3155160105a9d30277a60a6d55bc7872ebb480dafbb993a44520e29d291300cd3ffbdf5f7cb11e52ff2bc1c8afa136497dec8aae7aa5f381d3f05a1c1', '2026-12-22 09:42:51.558+00'),
('813f32ee388866ce7153f0ab4f0440d6a3f848cc92da84886fede607d5c1eb76', E'\\x01000000019a5ac79f9428c8121743fa4009e7ac99300b228cd5ecb75314643a7f46ac106fdb53c52558aaf2b7980182bfd1e7e5b25bf0fab62b47af9ba55777485ecbf7a8dc6e93b3dcf3c42a14321cc554cdf0f4af4c2dd616429ac4d887d40741eb0ceaf53967da1555b055815a877600dd50ec9c4effa9636f0c82947d753d266be68f1b1a165e5edaa6bcc2ff08686a3e7fa9cfca4aa6988e57e777afba58b8e7c0f52c7c8115292b7a338fdd1a36f885d8ee47f4c9fac616a5663a666984892265ab9e3c13bbf89a4e22aa86ea31fca2a04a55f778b253ea06a904a96b2248aedbbc401e90951e6f852436ce8b8ec1d607b5d4e1e1cba1d178977afd0a9a4ec7838c5d2b5b503129b752c157a8031e2eebcc49e74249fc88ef0f151c9b7e38be', '2026-12-22 09:42:51.558+00'),
('2811794ed036f9471da4208b9f23af7d2ef3208ae2467e97f723c41eb6c05b32', E'\\x010000000199654bb8bcff4166b6351ca7b70e593fe8cbb955ceac446ee168539e6cfb8aa1b4213757962df6ca407be140ab84b7b8c97a323f0d390b7b0a9f09bb6cbe89e9b8156a64c190a52d3bff12cc257278b8fa0d8a36e2fca3d77dbecec18f671b6e72d02c1eed28b3a5bef70c630496b75b622dc50401bc9ea2a96ac19eb300a8dd0c6b68f53050221ebf92454bc90e5b4877907d55abce9e9cb3921755279d184ecd543349cfba9f9889832d1149468e824bf9e49e8f166d57249643061a2aca3c5149e01b637872094783c0d5d70bde1fbe18165159446f0987e9ae7262be7f188de78ea368d8d66653ec23f5b58f7c4d2f7c9c2f3aaefbacad3435a0a23e86a5696fb87964568d47f69efff5543abf458211e50defcebf5891dc64c60f5a52f4e42e5a35ce9c54ec1184d05fb43b06926f3deb3285d1ca5ff88ffd98074806167e8ddf4f2643fe71b878a774b98a6b53e3714dbac781ecc9072fdfc92dd8cddb17d13370490fdea3c8041e9dca7116b83308df1645c4c70f8c019d1c262415636e31e215ab1f1327f6c39fae55048f1682bae565818df0f28b7f51565e325565f8880936ed04690f901ed32184d7021712e2f47c0ff34350fe27bf419718622451f427e60c8741bc2dfcd51464cddd7a8a9e94116f8ef477c4352d6d43de050f92af6e04330e3f71f236fb980b43826dc20fde1bed3d39279f3c203b76e86ecce3e03183deb6b9d633405b33ab50eebd7e9ffc8c440acb8eb776ec075607aa192f0ee0d6e9d6afadc94feab06f107d3013dd28da568f6713cf44e1eb5f9cb762948f8f20d1fd8161e85c247969bf083437cd76d1d7a4a90fd77fbdfab6e36e25bd479830444eb51b66e2c7e543acca0a6823564df4b0a208b27e8269045b033bbaf9707f2d25b52cb727b1944629b9039f42e0d09e6e6a6bd79db9170c6bd0b29ac2600e1268ac635b3a8e2bffaf74833e55d0d9c14e532adaf640663a876e92052ad05bfc7eb7e6f5d8e3f16d0840c7215aa1', '2026-12-22 09:42:51.558+00'),
('5f3b30a589e8e8c7fcf3ffa05746e31e065669d7cabeef6bf9628fb39c65c0cb', E'\\x01000000015f1e10fc33897ae62c6852e2654163f44bffeed9019ddb7b933095296f9162c17ce0a326d36009e4af5e19c6fbcb1b0cb2b58796d3a4665987d1923fa1a04d9c069705a432288aa02bde72c87472b15dd606c28d925cd7b70c2d6714db6f55f5db5c3bf50749fd9c17c33a7fbc4645803bade182374c9ada8e236c78d98667241c155eaba35896640ffd58c4c05b08f0babde7b43c92c9537d8706564e8e3552a40ba60f298dfe9004acae022d4ffcf2d80a322f69b4377b22e81b4ab048a108a44e32ead019dbccc8dae459a670393040b2d54aab723c6485b53337371b539feb0aaee914b7885911b7792860cfd0b34cf92b16f94f9204f1afb6d20ed9901495085d1128185556aa1f69e75e119f623074de095e349b43621e65f81a7ee00932deaecdec66d0d935780b2c1a01e5d504ac4d3c29900699660c1c98f345cadd75770adad4236087f096fa86492cf62b43d3d3806fc625e5325bcf9da7e0a5799b26c4', '2026-12-22 09:42:51.558+00'),
('d184d804e1193725506c0a0aa3e1ce042420c620335a2cad1980272c9b7157e5', E'\\x0100000001a5148f5fd36b0f5cd6b7a64a710ee66cc88d18603d170f09bc7da8e59f5b03e97e3fdfc793eda931f19de639b5bc278d019e3144f2eeb6f50cd088259e17995bbe1a0cfab53300f3abb1da9b7ec0b29b7b896bfd0c32e812321c7694ab4c7d6441cb085c8446065757972fb0f1ba460a9366226e3d1df94f1acb5af63fca29f90f94313017fb0498fc89e450d28c8d896f4fe481968aa0c85b84ef8523978a64681206483fd97ec6197fa51582bff8f76b8430263afa7ea9dadede9098a2455a0342a96198ca2ebd4b7b9615ef1396388e599915f604a52b7888090c23d07c79f2713a229a3a4066e28b59276ef79d62835caca3edaaa264e413626b29d96e06c5d5f9eb4636768b21de859bb7a6245e8c6ebe54eeafa4052ec31c60a8fd', '2026-12-22 09:42:51.558+00'),
('c157dd58f451e278a12ea49e26ce198f35272a4feb6ea614591f7381c83723cd', E'\\x0100000001df40f5896eb475461cd15b5728e3deaee78277d739e487027cd356593596eca4fd90194049e4099cdfec73a01070c82b1606a9554454d1c49f3285027399f6cceea0abd72f8f88c32915bee0d4cb8d727b4a2cf2bc0c1a999c0034bbcbf823efd7193a54ca000ab2fd2cc69ba985317f4d8432317e31e466000d8001f39dc49b2ece645a3c0ed936b3c840c76faead3a969fc48638111fb3f5ae29ab51f8d2172c8e1bca9e7ab5940ead46aa27f6d9707942b18ad4fe1d7a1131912e68da29180b05ba65c164ddb69dee86bf777f0ab51bbffd2698238b766d74d339e21fd30d79a19b062504298999cec6dece32461b9d8e6d9acf0ed84acfd52da666040478f5c0d3153938e7f702dfa74b2db1584dcdf4ed613d5b968b8e86cfa2c7845a41b143701f3027df5a5c52a0663573a0d21aaab49e1cb59db3bac94b0b560ca4e498ad54af3b0e92cbd7863a03022ba11aacfae058993ed032856d177936ac144f4c6818ebabba006dbd6afcaefa4a79cf8f6a048d313ead9707851dbafce95111b5e12178a3dcf72bd51ec7f13b179e8e55db29861c06ec5b8b674957908136f9dc26a24a4ae2efc41afad77aa9250b810ed137518d810b554d97ad4d04f8058ecb30f173da41f94e508fcce1344659c6ce988fd9476545f7d12a962a5b35ba647723d24f03febf334ae23d6f7b59d728a41f328817abe802f30ad94a86226531e6378efb335f4ff934d2f8717f85d239f9c93b72032cc5c694776142ee864af909de72e15191f3dd7787859974b0614fc27b46bd820ea3ca04484f2e431084fee1c1171b992764153eead66afdcc5ddf54359cf44e07d501f1729b747bf48b7688cd43ac213d433e6e72853ab017a966f98d739828598beb74d6c0becfac8a0569f9ecb65e6e783b02ec8c2dfb3020ccc5a36ffd8f0d20e26556a543a9ea6a5a38128aaf2a491e3d97a28a491bbafd', '2026-12-22 09:42:51.558+00'),
('20a7c3d450c7a83da5a7c3718ca5d9d7ef2c312bcefd234fbf029dff63ee4b1e', E'\\x0100000001fb3328f8ff8545f9716537e6aa043989c4ce8e128068fa4dc35442bebac41ba5b1ce52670fe29551c4c439bb9d927f4a5b09ae81deb365918fb1fcd71dc1a8f58a03fcf2dd6fe457ea218462ca3a90a78151ef24309d0bc8723a16a4677e1cb731cfa3fe0054fee98bc2a3477821f04c4a4c52da759ae467bf9986c1cc5549b31ac3b3d2a0a2ab87de2997309ea45f46bcff44a8cd1a519b29b52ac2db9d5f0333b9ccd004754eb90aabf8cad3e68b01377c58f59195d1a7e6cca08ff02b5cb8d1d217f5757bad695b86ec5bd6774e62a9664b0141f07104297b6ffe511635967030a329a5113b8b1b988e3af5dec86b1201443d3fb3ba33437485a4faa0848b6af872a14c43da09cfc02bbe4d9079aad20c52c5ab3f8e73d7a5c4ccd83690847b356e9813147fa1007a56ef45940b972445312af8b7f1badd20718596e8fdddf19d078175fa0f28fc1f6c127b59cfb6695d88cdf422d45634b2d3735024925a3b461561b383dad118eb06144a58e96db23db6a70d0b717da3b1ee7923bf6665fe656642155e871fd159550e75ece40e8474c470c415c426efb1cb4be4e40807546a017137d9c2bdf59b02ca1ad722bf62a9f9ff456fd2b29fb1a9bbba302cb9c4f6b30a6bebf92e7f0e6e658d202ae7ff55e040577ebde79d5118eaea63518da935067490439904f4e756e8e4297250800c51b4acdb90d0dd6a6e0faa4c49fc5700907bb2a504a0f5415d62a3403a42589bd0f562b67c46801033fb7e018b5b9321df07d7ecb302eb9b44f676e5e96fa6f15ea7093fd50f29245a5f2e35f5494147fdcaad8610d00940c6f69ea8c640923d1041e2598e02bc7b769f97e7765b18b720dcbf56d04c35cd045c7a0a86b0c0ed6b994705c709b1a6bd7ace65418c02ac56afe324c197aab68c93f5052f1287e7c2c8019f46b45db9c9b7b9e29ce22b5a0d3f549f0307d67819ecf6cc473edbd144b5be4050e98e2289cb2faaf7751c5f64985ee17d32d4614158f562567374fd6bb8705cc223deafe4935540b774e6889e1c774febac54b31a15889dd085641ad8df6be540e930225c86cdbb467294319d6ad4a2c0c52c7e8014184d8d08fe7170e97dc04a3ecb28c6425af27e', '2026-12-22 09:42:51.558+00'),
('f92789d9a9d1f6e0fa44ed9159793a17aa75791883e04b286664c7c9d228be03', E'\\x0100000001a28c1671ead0ff99aa1817ca50a49d9ad03d46804a948c0582ee3a48efb120d4e8c57778af1848dd31e459c56806c55292e2540fdefd2278089346a177300edfd38dfbc5a7808f698db527e6bdef6027d3b381915c9edc65c9b128c0971b0a0d97097c8cbd2fa2bc184726f460a080193ae4fe419bfac1dd8f0b3f104b4c78c4a0b453ec5e968b9eaf2b30c4ac248c932fc794a191898962a5b388da99f72e56f2b6156909c0fea772ec3d9ac02e6d9890a62676524ea1c8fabd4e77cb457467ff04b177ff720dcc4d80492d751fe9f096517a7abd9836c21c3f6e578a4a39c56f5479236594881a4bf0d906aab4595a808bba23c768d31283e6d022e4b07863bc85650111c2bc1132cba2aa8b1bcbca7a8e7f9be183fdd2db44df11e400fd0db1d9e9585fcf9fba58f1594b21600df63665ecbd825860fe9a7c2fb310d4cfc720f453f6583609f0b80a18a90b11117e74cc8728927be4174ca204fd8f93a63e607c1156cdebc6dc6487f2709b93b9ce5767c964c7846fd47457003eda14defe5d4b39d8d1edaa10488cc9b352004d0dcf39490e17eeae57ce122dacca4a44b5a8a153', '2026-12-22 09:42:51.558+00'),
('14e465a0e2e3427f273992862206801e0a0b979b6625d08879b72839361009fd', E'\\x0100000001f23213e2e7523d3e0d2e376661d6dddd29594dd7be1fdea16b472bdb7d25beca0c9067997d82a3f014e7e06606b48890266f210a704503dc6dc6f26331485a92409d4ab269fc8e802afb1d98ecf491133e63c45c9d8ee34d866a2c6679062f1e273394f3e6ffd8c6e97c285dd4f6d2a8727776118e653206862f9a33b136b2dfa424b6079b0cd567237a4271d2a07c328ea89a640c68a8275f61d0b1ed95beb8d59482c9d34a99959091e586bc3a571bdc0096b7a4f003b3bc010428916bd25bd6ab56d9add88536838dfdb8fa27c3938c34993cd0060967375360ed0f871d88bd43c4869c65b095be9141c12653dd7f5fa3119d5c0b61b560a15ba59bbd3cb24bbfea908273020c800588209697a27940648d88d641e5c99d8a2dff0ac177eaa7470d6e70c5b5199fa6c3de2b231bb14a72f14766164a60cf70ea584bb68d031c45e941f94bf024ae93e60446e8df0256c6d2b2f8088ed44d9bb19711e369946bae56914eaec51074843e7675bed02d5a4f7e652458be67d217e0439babf8489a78421ea0779cdd105cbb03983d821b531118893feaa6f724b9c322d351144f04c342be35694475692bd046afcbcadf85fb27c6651cf4a8390754071bc2f7e3e721939d820773ce9cd64cad9564d53a203f576a06fb9fa0c1b9db331b3b977765d8ace9bb0533a92af8f72207087d888a6b1760555aa8d3c40f4c2af75616a5c31643dced051998d316f34a2325e5063e89975263938b2cf0613edb0132dbb7a63c88fe4fc324155750662377f84811855efa24a9c6d3c810a3631d5c5fe4463d4cb4fa1695a8cbd70e5c08314434e7400f60daa8a1050276ac19240fbc56699cdacba1c5eca1fc516146eac639cafe0cc04e9d25228b21005251d15b7539d4b14d37f0f2bae257b1ce622c8cd713a67875fe222177da6f3bccb8a7d3a50c763e2e40889e02b48679903ba9e0', '2026-12-22 09:42:51.558+00'),
('d14fc014a75303d050551afed9ae4a47025c550e44231d315d9ff4c45b05df53', E'\\x01000000019faed56c01116ef0ae26bf20f40ebe47269b411b38ce0d181d90d9619b7f2f9db1768a0307f3467cef73d93fd0e7094755887eada6dbae47986973604d79d13ca4f9ea925b3e7f35a7340fbf1f80979a32878479b4b9964e6f6a77cd3f80bbf05690f66c42aaefd6e4f7e0ae5f24a5024230be74360aba979ad30d8fff212afa99ae52be04fbc33eefc503fb16351cf1c8ce1b97e152f40548602bc40e2c3df9b40b86d73dab3167f975f7e801b7a0f1f31f52cd83bd47e69e27d52891a050e0f80af2fb7ff9f0df2b6c34dde3f97cfebe1ddbf5ab0df3ea682ef381752b74060469542e0e193e93bb0bd6ecd782647bfc309f392d598af47155c7931ac418b1251fb975b39020277fb9e65bd13b070514e37a456f5f2509d03093a8e7f2186f512cf6977bc5d4b057a658dc7aea6e52e02af2f7852508e2d78425094ca11724c892062e3f889a1ba46fca6a1cb6b5afe569d4efd473429cced728a454d1716e3fc57691ca6c7b7b96e8c3bb0569920e4c9056d53c9da799655dfe3e511b32e9bda312103a7c609005d683c295cd728b3865422349637c4f6be7e60213c9935850577d765b68efb74374b43592afd344e07eec435715f28a1c755adb0955af8b78a0e8b68158d4eb960e7c807eb0a9034dddb43af8ba948e776147dbee1957af1ad6ffe9dee6b23edf725b53c15b735d46506267539de2045069232db257f5b918b4f22408b399b7c7e4b813ed0fbe0fd99a8530e34509d4d37ed28a1c6abaf6ddf4250ffb4ee6a40556309e1e8ce16f0317d79d925b2db187b0392721d1ba2147ceca215fcf83cab5e2002ac4d63f8219f707636bed45acbad1430d008e1c28c061909a10f9eae65d9dbc2d9a288c22d961e3d940f87a6294bf20ad1a773ba799f5c50ed4a388f2eaa47b679339c7d951791a80cffb0693eec126c72194b6a3115934f281584e35c938', '2026-12-22 09:42:51.558+00'),
('51fc876dacbf2738c970c7ab7e888a28b2861dfaa61564555a11e1705e1bcaf9', E'\\x01000000012bdace863ac034506d07b67eb9878239459bc4a6a388c33a4c105b3713ff76b6aadaff57b8a8af702027c65c2a5e588465bf779423fc2be3b762a1a5f2d5b14d9785c929faa3913ae4c80f85c27601ef25ac30c024a3c2567eac340cd062f2556f95848797eb1075ca8351a71d2232e414481ec4f350c7c2ca4c65b4ff3dc0959a577ad19efa250ce349249bed051f807f386f2699925daf7ba68ac4ecf02a9fec4b219a98d580274dcf77b79c553df0e7f4cbdb8e9283563fac261d15ba593bb71d2394ef3921b652c71cf1f497e2d3eb5c7cc5799cf9f8b3db8fe66e982ee561824f01dab98b9d12d318f16d9cea600bc7783abb88611ac61e508af53e04d318527ef844a00a69727b3f641bfef18fc0478c586c73c27c147753af46a0', '2026-12-22 09:42:51.558+00'),
('cab446e60ccad503ba1a6f56be7d61e9bb8714f8ca1a75376cc553d8843f4cc6', E'\\x0100000001b4adf88ac65d9011723e8dca68102d3022a2fa1c0e3f178d093b03813a501f5f7478bd1a62a96c7bf551d868cb0d617bb835868a5c829800bf8d16ccf1ea0105e780115bd33beccd2d4475b55bc9e545c5500d59b73bd22db16e9db244bed387c81b1f12b145ba7f20f62db607d94ba3a88db40fbbd162295e459965a242986768978ec3d1c9e8985a6bbe7c7109cdaa46a5f9bd32efda0faceafcbd4a30195a2b8a562d72ac584be09653c6919667756050b052d9249a64e555f7d5dc07bd7c0313984540ebcc13af71565d8319736322a4593a468887fa047c3e4229146ff28b1987fce290f78695c6f516dbffb2d083e64bd3025830b773c9e1a226df57bc448b12e1840a924c89e640dc496fb764075a9a30d667b1e46ccfe6b34e2716e34731ce1bc586ce8763d5c562712f387170e2597e035b0cd0ecbb8e7c462d94c00728248c40dadfc0c98d564d70c2522b58a927035734417cd495b3a62012d551a8b0bbb8eae4676338cc7f5850abf5216588d67d76cdfe44658fdf4ef1a6d8811bfb35f8cafb4785d570d307dae64d6f1ac95c915bf63c9a5b15899d1899cfbf6e22485e9e0f58f7bdd170954861a9acd8a3f7d26589edde8a29556ee80a4d2f350c7d4ff63c23597ab2c84a3aef5c9257edd307666f38bc744f73dcf0ac339926b73004c89c347eaf176a4abf150acda270bae9dd995f5b4180ab6f7d5dba20ef3e664283604f2f9f46af839ff10c21c3535b1bf9627640ea66c624cd3b99552c5b207a488065735c75512d25f229b8ba72bb04bbbd1d3340b37a61bb49fc07144ba78f44f8928ed7cfa4f889478fc8599116809378fe98b4400e65860c14caf9465dd063b6f61676fcbc71cc896aae8c5912cc9ea342249f80031d8abcaf2988b167228c49c2e4bbf7f0acda214bfa7a722b0983d3f439eaa1eda6af83dc7d30ceb2202684e288e4ab27a27e', '2026-12-22 09:42:51.558+00'),
('9d5c801fecfa8e977f6fc1d8e1c2bbbf9c17c92c4e02218249e03c36c3484bbb', E'\\x0100000001842208c66b0f204bb722c96852f3f2bcb3869d756b3e6d92720c37331ec6e6da466e77d29c256a937c8c10f24069835b63047de073f5953aca5a822dbf81f002896988040f753d96dbbfd9ba4b38b87cedd0669a25cc085688eae431512b08a4df5226baffad06d3dad50098f1930e2339e1ecc21899794ef6cfe89cc6b40fb598895b1a1c4521f7bc0174ace7d67d024352920b45ad800f6d649694b61ab5b46711432c7985c6a9a8d7c1b9e0e89444c7f9efa8b1f4300cfac2c2ed3052f2ad5317c58a6f39881e998074c08a233bcd4fcab4f94c93f4b22ba265316454368ec28ba06b286a286f6df4f6b95fcd0acd6d30b24ba6ed07be6471fcc52676aeb715bf154aef62827e2e9f98746ae65ea5ed175050ce913e66565a74839c7f1be8362a67e5e419d3710f18a5eb799ba2ce5e87aeb5919a283e47ba1b5680d36a98e5372511531baa74df026cb16c1016e9a5e032495c98d98cceb7b9be159df946880598c476678657b0bff3bd40e6082c772dd59415c0849137b6975e145059ceb4566e747e8cc6410d1c4dd42a9ba4085c16070208c40f9087e9a38613bfdf7d048cdcf1f5e2e83029b1834310c62be5010eec0680df968305997704a7ac5d52c907f2282142ee40d34ec844ea1eb4817e507565c31f8a6ee31924dcb3f39caff15c1e8a3f8ba04d0d538842253e36cc', '2026-12-22 09:42:51.558+00'),
('a0f53ade4964d6db1e38ccdea2ba0f5400ea6ecdcc5c04dfa6c8df1696d5b92c', E'\\x010000000106462efa1f32a032555383654899c7eb44a3f212374c9dfcc27d675afc982d1820ea487bb6c9b6337cdef794819ee9553496382ce3aa7d67c31f609ca6d5f086ba815e29a913bc8b43609fb54bcfa1e60837dd16b2da6f70594986f6024f7b6d54164f9942afb0dad8b86166a09f528c1b93e9f6ef7a77a0551e3fdab081c70505d8388cd6a6ab2a6aa0464a132d661de1833c39133628f5f2aa6067e6de699c7ae612a4a2b96b8a1892dcdd1baf01f567280a721c38628dc869c06222cb14596427aa1d4af1eb19976dc219a730cea50f7c3b162d4ead1cf0957690c9bfe0e1537528d830f615220f979c30acf3f05f79a1cf563081884f8f05752293e2e2caa87ae3c7d83a79e9a22338dd134e1041eacdd0a7cf2bef97cf6591a3a5b17ca036d18f74af71e9539291d84779fc0317162646465c31a846ffff4bbb696eead6d65d9a27a5c4949dc8fc92af479d456c9bef5058614caec328102926613899c065bf04d0d7e3325f9a791412199ec62b02cfd15b12dad39b45617625a24ad43b80463c6577fb724e659c5761e99299cd0e234829ae1a34cd20c39601f1ef51e1c1f3a5cfe3236710f4f92c9761fbcf9aceff7a02ad02f06c93bec4dd9f14233afad1426359806d739c464c641e36e63e050c06e4db5fbef9a3f6fcc87d86845d5e58eaa0a60b8b677706a0219020d323dbf52477906758dbe0d8b46c992c3debb47d43f5a284ede30b31ba95377510b8c229167c0082c3552458d1c844155c2b99457e5712e61e5b1bf06653ffde90d92c06e95a7909f8399a71a531bfb60b3d57cbb5389f5e592bcbe7972e94cdc38391e1593aa63b80a55e13e803bbbf7571c4fec8736f918e1194d6585558b9d2848603692fcf8364cedeb80fd8d74c6fdb926b2213c72cc06e460d0a95177193ec1bd3c3ea464698edafc176be6d8c0f5c1b76f0e251fca774e851065b4260604736a2b51a2675f4697315dc8fe465e061174d57e743ad75afceaeafab15f63563f41cef4be49d294eab2952d05ad93d906f3841310d78953d71052ae5343a10ca2214e8ad06bbda5bc85c84fcbaedf7fbdf0594461de98cb884ad00a6a9d9979027dbc241b260e37288a4eb8704ce4fc0b87d13de89cb3a530035d484b16942b0fc6885977e753945936ca23bb7c697106e0f81a3dcc234869713178c65fbac71', '2026-12-22 09:42:51.558+00'),
('fa7c8ac480d7fc2c05a6804bc1da54b92b3fd3cbfb0e06ee9581b3e8f9f74ddc', E'\\x0100000001d1244caaffd8cb30b9773962aaf2cf519138e60e3c5fcf5bf72a89a1b2ab31cef800fb3bde53d616314f87e6a76c5423d49d8e57baf045d5cd593e89dcc816dae7e33b6865ae3294f42f47a01d5f64ef86c03eaa9e713bc35035a9629abbd481d43b3c4f1d21103591b6d1f930f941182ceda43192fdae50793273dfdc39e6539824d4d0b44e8c981eb4d01cdff735de5ce77f33fba935df4daa3668941029f016924049b100679a067a980dcba4128deba48da6282c8d1944f09020498a714e7ba7d4fa7dc2a391d1f007203e009257674fdceab9c170440e78f015ae4ce8db3c12fbaa3790505233f8664ab778c4dd8bd4d3aa6a679b0357260a41a9f630049a2ba7fd7ee146acd40863ec2473bb8055c810d6291a8f41bf0cf4e20b9ff1930213b8708901c21d54f6a80da137cbaa893b4ced6c0553e100a1397c6ff85029b40edab285cc22c68e30b59dc0b745d5eed379cb50343719407cf364131bb1cb23c07108df2f8994b489ac0ab6a4ff71faa197fb8ba9cf551d1bb374bbbdfcc3882288c464f4d613bd0f8538d81f3f4de466b3279268b2ee29abb9562063076e5e795cac7765b6113204b779cb0d84f1d1269e1baee7bcc6d472740b72d1b68404c87b66dc12207589373fd1accd1edc687305171774e3cd8ce231952550f65f9574598c324a4443715e1e0d934eee63f4ef199fd7f316a3e25635db26d8ffd4c3181e005f6c24db85f9a494a63d4cca83904f47b60bc23ebfdd95305ae232bbf6f205d34ad60d526e35e957bf6d20ffb33305cc7e8e5af1a7f667609b122126899228c7fb636a297a1e6b93ec4f36d716e8845a05e9498db454ba3e4e2487fd205615d0dc59ca8a1a5f3053ee4f0b296de013e781b0772098e00f357bad799c6c0ffdd3a2ef8eb66a3ac051304d4199114738dc54be62718288e29a214740698ba8e429814febc1690cf49d76873bb7ad5390c45972f3a97db2436a924206de6ad5b8d1e6a861ef3c29e0691d13da583a6bac78d470087f15eb323460c611e6ea705208768a4498f23936e9d43b0abba604058709810f44e626e7ab6cc6ae395aa3195cef79bf14847818e2df3d9e42010d1e06d54e5e8f1759f313e72872c6dbd550fcb6bc8106bb4ab58fa3d3ff1eadc2653e639ff4ebdd14a883395e0fe307816b773b8661c29ee26469fc549a2e733565b892b3297d88f6323185f8341241d9c55b2935e497a11485a89fab', '2026-12-22 09:42:51.558+00'),
('99b09815fe1ec7de0454027205102d75974f60d4710706d18557c41df4a49694', E'\\x0100000001470711c5395b3bd4b92b54317dcf1cdb07251836f132f8a9de54d4a2fd61cc5e319015c2c9918c852e362536d67de1ef6d85c3e210864afab5ebbda506583d99cee39d12a85699d4ab33e4c014f6763c0a79016affe93d896210ba65c8a33a519e5722f71853e8da2a3fb1272ef7994ed34460f305b4f268ee4ac835dd3b5a174962d6aeea0f1ee389e20a73243ada310250f5a150ee22b67328b754ee3dfadd5aec276bed260767d51d56c9739e426c66debb6ab08a56d33a18c6a82eb75b89b1dc7235e9a0327ee1143a24cc727b798b907e33e197ec837c4d2e31606d5795e8ddacf9ba539e61adc1e2c8c734d78a655890c2d689f7699ac67f7a616d5a829cd829e1770e2ddd096f058d56d31862d6d5a7cb40a7e6c71cfdbe01377a1683bb29e177936bd098fe1ddeec86c17ed05ae33f2133d0ec03e4270d5d09b556a35a89d7c94242afff1c05c76fe0688d64843c1ed4d145cd1955fc88cd3cce06c762b4492d8b56f1fd5491fc19c55eabc3d78322727bf5e600e09729a4d2c538eeb3a9709fd7295b7f3723f3e9982dcc49dc7f6de9e5e331a0275f11f492d6043f476eb6944d9901167b0914a35dfb8a501730175f6e94e12de9e698bff79c0d92374949d03470112a9c4cd841d6e9eef9ebbcf8e3b3e443befedec73f003e4e38a3dcc57d66268747b76628fcec5f9e00de9cd5c87ff9116d5cf47959b2f73ef5ce5e9caad9250ca650c7e063401ca48d6c0cf533c60e2f3da789779b1ac5e46a20449bd954b4c1648196c0a9644e98c2a2ef707c700ae5eb7c2a2c4074bc077ac7fa28b919ea7fe8a9a077481941f3a479f6183d559cd85d9f009336c5c59f13ae995fc4816abbb77d19e485bb0152d5bef8b6585597bbd317a0ffc47258da7ca62021e13b58f64aadb090582c608d23181dde4bfb08fdf0fa6b3f4286dc17361656bfb52e07149387b91ddfd14ace72756cec0291e5dfb877a80ed524933618d1558af8df354f8e957d020ca2cf8e9124be0c103831a3285f1ca7adbe0700100d4f39f9590845c7a93e4d16fd622a6ec8152ecc34ed1d529f76c34f285adfecfc760bf6488c7f2a9e56288cc79cea9e808d567457cbbe3cb3030f596507104f755b6547dff474806f62cdd662a28c8da16a8e0827b3e032508c89356e7fa1', '2026-12-22 09:42:51.558+00'),
('6697971dc3b0ec76be966ce55677a6c50644fd7c5435d2ed125442232e467fc6', E'\\x01000000014ad33d3cda24ef19796acfc7b4309aa3b374c8a5f8ef7d07ce1768d704585e875d3e0cfc44eefad60005fbdb09bdda7f708864b5b08b65f7163089e3d9a02329291d2357453817b51da242fae4363b22b66a200063f872ef3593b44e739d1deca5c6f0f599865b88b9e2bf444780bee589bd95d1103cfa9620f26504eca445604b2f1d472e5f1008f22f597c7a43515c08219ee5d56bca745b52ade8ed4792528e9fa64d4537d0210506aa40f4240e7361e98ec776858cf68bf4cfd3f6d56b40dd9b11d30bfa93d73f03e7ea33f9a9c54bc7203f0ce98e9520a09782176a44576c67ad4c97f69e6154bc188a771fbad8c645cf458e57032b76b28d3b102c6ab480fecd60fdb413bf7828629885589563494f0aee2ca42763a9b9ae8e75abe11209b3f6fbb2795122b92c29ed9057178277b35a491a6c99f30c12e23c45018272ae7a468408cef04bb86c7bdca715a93b5903a1cf459e2dd249263c360a5ef29c4b4f25728c34fe87deed7ff2c6ac2469faed515250e62e4820ae08bea43e1711a07f17e0742361e984bc17f9bf45cfdc911d118ab8c739ea733dff18bf8c30ed32af5f8791f3a27d5c76a8515333b1de5acec99d8f2ceb6d16de49189bdb4a62a6e62f5b1ac276f3f1f7ec9cc0bdee07288f235279c10c81f2fc44eaa2435e0dbae8264299d2796243379100c62fc4a92e78d8172a4758bd607c81eb471e8f97ad66967af6b29b902a01c3dd418447892ab8942d6e422731f7fc2ac16bbe42755c8edf2890020786fb7f62d904dd727fe1172cc1b19984a2d9b916ea01f133957a5af0c9a1f12df444d62f366de4fd13b40527b77a72806b5d8632af3f23f73af54ada71f92d416cc2b03db39b2d5ba45fb86e9acff6dce0b5a89a6c3bd10ffc217fbd4bb4f209683b9f1ee1cf6a47024bef80bf59cde8d19fa0e03bc4cdcc7d17ece498264c88389e1d405c60a98dbd96bb528bef98beb393f610d9c33216853cadf77e55bd23b8f20a76d6024fd4fd6f141656e25976b2ba71412c28cff43f15fc2fc28bca1f0f0c8ef13e4b799c65dde4eb8a40b6c6c30380507daf0594a4e7b70cdc53635e2c9483996ebdffb61c5456f58b465cf809d824a8314941c74489e097576b34ad20f53e5a4f9739c109341ff6188cc2e3508190033591f3161007ccc8e3e1d449d8f8bd652da0fc55f8', '2026-12-22 09:42:51.558+00'),
('6355fc69ddba0061e4edff063d619908d0f30cafb2b8f4d083c1b229beb99299', E'\\x010000000105f36addc17b6c26ddd7143d9d3d5e2fe45a178472c0f48ed05d9e456f337a328afd4c72215dda7d5f0d089906dc7870b8b6d61666582db4399cc39481309d956c1d9bc9aa6bca94571e731d3ad1835b04672ab4a86073f96586cba600750d9419d53e873424b5f61ebb234f15b819789771aec2fecd528082719bc4e640f8b32c48d44bde3709cff66d575277a10ce79edece2c1c7ffacda25b54c97a2c978c01528e4aca1acfdcdf1cac7b039d716f5065f774407c1524df23f95f9e11f4f27f53b17b20d42abf86cc12bebc1d3e83e8e4e1efa94e59e4a954911fc9fa9b4bccc5fdbbf6e2dc334eb426eac4f2163ff183a281790e26ac77da77c9477ad4ea6c862f8de1381863821705b26dde2a16ad6e349e88463004ae08d6297feb43af99276ddabdaea958c374a739836296b4da1d633772facb38edd91bda3ee5259a9fb03a7894d799e43b409d957497f9914d11769d121f0009a5f31049e93fc06f1c3d56975ae4337ca3c6701905172698d30241c6f9b3d8ef6f1cc587ac122f16ae069bc3045c95694a71989a151d16d5f56ca8b2789a71fdf71f1fd7ef0ab89015fcc9b2057073c079e9cf1e10855cf8aa81fae8fb817eefbe06d997f58cb84b27f23fa2cde5217d8574c3f0cee6eee7960d99b4a6100345aa4822f260244f4050a357703da22760639b7ccf0278b5c3fcc4a6bba5b1cc4e406742d4cc71e29a7abe7f1a2b7db3c0f09f14f8d350fdf1d5c24e0814032d22cab4fa36e1aece42ac35dfeb840724c97264a8df289dbc96e01d4957d960ca5e9b242a021972d01b347997a818616b1710bd0f792338d9196f5d12b695798eb9a7298d90722d81bf873861949f421ea5550ee9adf4c937562d03833768dd10ddcef124bbb743b95ac30d73a24d080e3f1d80bdc7b9592a9bbfc5dd5a747fb7cc3ad7888ee8bbe9ea30971f957ccc981eea0e675308b9e3feb8acc1cdf08fc39f73dbccd9dae50c4fb499dfec95586f80c954c88a7fd72852bf97602bf2ec24026e2a8fd19264ae3425db8996d9925a930805d4a13926a26ec4ca7184988654a54777b2b79f526453043f6bdcead16de598500207326c600e16f504cdadf87b6b3aa41a5a530103d86c0c2056a7d2665274bb2685e9f97c9b689d0c388943a87f3c6bdeec714ca9a8299b86689fa652f1071863dad84b5cd5', '2026-12-22 09:42:51.558+00'),
('affbc616f100abf5c4a24fd0ac525046869f3503cfd67f287f370ad14b91c0bc', E'\\x0100000001d98f7f4f3cec818792659128a400dcd1933531bf026ac8bd5198d4709c6ff078d3c13b23d1013eb61a64a45afeb8c9ec62f9355bdbe88c8e6bb6f7cd6ede5480462b6dcd2ef1f195f505ce77938ff5e41e3478b7ead800e385a720183bb28eca5f25185ab6f97094d8b823772d83f43db8ac264a41a51d080b6a51dd22852a22771e017b95814151ee493a334b9fcbe5fd9effd4093778589033889403042923020da35b07cd132539313813b2741338a14054f710e12ecfef60efd72ac62195164f7f2feba3a51aa7778f7bd8deff732d79d4e3ee1dbfbd480265fa0b31abec21206beb320ad4f5ae6e7b97bfca9f1d346bc5a4459e4f24dd1ef0fd71824c6149921ff50a55a8a9ed7da769f2f31b5b02e770bcf8c7ee9b7434dab445b295e813e9f34297663da3cb9c35d111f942a37fef43fb0e0859400c9b56f0a68021ae1428c4017a91de22324ecc716ffae168d1d8a5d21f851ae7ea7df3cdc69266e7379f47cd4661176c5ee0f1068fe73117abcb261328d255fd299bbc46c559cb6aae9557bcafb7a6726428ac840fcbd42efec7bfd31ec1957067dfaa770cb814037347292e303c0855060b6c5f1bb60e13b3541724005b487b690032ca1eb4467eaa598ee7c7070f1297f35d79b5fa28829ad1505e0346e0f9f278be45136954fa20f2b76f2e25fd8c894c27133344975cf82b424cd51ab7bb1503e43f391f003c038ab13975d1e648c92431c974', '2026-12-22 09:42:51.558+00'),
('0e3abc083cc43a2bfb39643a8ca925efe72727adc6a3789156f10c4b06c1014e', E'\\x0100000001b30725f764f7c893f423412e23a4ae5e6dda7f9637ad29fd4f9367060b800e9f16c6b7e52811e76d654a3ce0daaa2e14b151383aeeaecb01812a492660a4916936882a690921b91723a5102b427dc0e24fb0e3011184cec72f388088cdab1df47e1632b69935b820b8c091a6783710941f3e12cf6d4b6f9cdc6ccbc61b40ead6dededa7eb63be18a1446d401532c472e4d36054b443eb22e651e8fa5fe5cfca2dfa7916c861ed0fe7f2d927065747f8871c4a9e96b5c87f15819b4a1c80729ae6f8b8d4f5b9e88bd1f7ce805148a7c7eb72f34cadc615e6b014c6b582e5158640886bfed5c6fe981a5c15b076c0b688d51dfb0e936f5718d382344bf107d1fd2bf2fa27afeffca11c8aca26f0447867a9fb4440d89a604254ef88a87b22b93d6329b1ffc3cb183ea623d4f3974f928e725d09c9889a21af3', '2026-12-22 09:42:51.558+00'),
('72542ebd02f35bbbd36b1a30841289ecf22098cc5ba39760d268c9a2d57bfa72', E'\\x010000000149ae9369a9f279d35d33f783f506beedcdab8db921b545719d7a8de05753b97e57563e0cdfbb60eb67033679144c435b3f2538a4bba0508555073bdd0a4521a5c8a091d107d80e6459755cf75d997a3bd782d90806313d05ab57413db3daf42d9f6b44856b2c3679c6a9953e6298439ee2a0b1173d09e4660482b1036559c1e7c4e2d3d4ba4339a9bcac2b8429a1f9db49ba7b4bc83eaa535e2150f048ed3f393463a4f4737af40276903ada79763a8f05d8c0436e5cd8d0ffa297f61f4b89989fe76e1ffe7892f1505f10b57a86c0d5bcb8c7dd45c1618360e00c0754422e98422cc863b4159dec58a811929315bfa9edef88d2a832bb31c87335911ad9fa486a846825232213d6f980e9ca35da3f3b08a3214429332da4a157e955b5cbe53a0297b8dbcb4d4b58d1018e6288b93e9ce84c451a6c4c8d28be238da0c2a0c2f55a5bc89c4dd822c4ca762a634e04ec1d88789e86e681a3ddd8d829318cb932e4831e0707f1d99a228c9d6f66ba1088fe0385999ec4d935c121c318fe9cda6bd7948bc7c1d6610342e829c71fd71432c75971183aad9b7045d533d6418b9df6fd11f568ac3d7809a8761fb0687496578cb093091d07451efef6f7eda75f086f5f3e3e75fbaa487ecb82c0f8e5d28b797c8c6a64e4ea8d8e8455b7e1cc1a5ce91bd1cfd188d291ba9d6424164c84235c8a7805212e83d808032570d1736205acd3c0c89266240d231a6c7964fe4cb7dcd3a8d0dd3d671143e6311f28a917ddec11319b64b7d372dc9c19f460c71d629ec7bfdd74419d4ddd3d125a7bcaac2d8313d00f5a24298e24f1e697f2bd1d7b39e8e8c6220a10583a88904750da78fdfd94b11ecfdcc4326e2c7cc1c73f6652a10eeae3eebf1a38df2184ddb012b89e90afd83b5d3e323b873681c5bb2e5baa2810a87b6a8e45abd3e1933514153c4bbe79a51f3f15c9c3edc5eb1234013c8580819b12113057ae0c22a53f3209f8f691c1c40bc71be3b24e8a36f8583d5ee0d4f7aecc0edc693ad5d45759a87efcd22b26ad1b5e15ffa5b1f3f801dfec6497ff7a8edbe6aea50d143909a700ab541746b0e557997f2a5e7e6d5e382f0141a5472a9ca8484be333a6a0eeb6fefd29b4c8ac020e95e3c4c8e19173682901294e5fb0e8a9443c004eed295c08471445e3b9d4c8cd2196cdd9088ad6dd3909980b9d89', '2026-12-22 09:42:51.558+00'),
('b96ce40f25357083053596d34a3c265c8aef7b633fec6fff7d0d906367083a47', E'\\x010000000100bba3b955452d9192651a3044dad38ae55cde8916c4997da0e719ec365914da11ce40fdb86dce9e0f364e9eb6ae7092b0734d0df79e060f198d2aaf90a8492ca7ddb5359d841bcac9731daeedc985d272b0e0c53ef9ffa1fa5697699b4c795e9e3848b23a57d945c3ad82910888321bea092bc7d785b6b0b3b38e6ad899e6709954568346ab766cfcb8d80e5eab9d4683dcaed3f84aad3dc75c9ae3da24542373ff6bf7ea961fb2ebfff18fad8627b449ef83d023c5d48513a7cfc823f293e0eeceb6f44c0334397b4777dbf8075f13bf7957df8f2a40cca803281088fae630ff60dc54c11a0dcc69dc54e145473784d081f2fa7148b2e40b7252a21ad70a84593df86ffcdde56b6edf249858ce91fcb4d2a9769663b55f0e06e0bd8c82', '2026-12-22 09:42:51.558+00'),
('21781582635dc68ac3cee2edc6930ea32a09b6f96de2103493a7ec42976b0f6d', E'\\x0100000001ac9430c9788b21dff477ccc0456b6dd00cb4890d6a52fd0e04b7d66a2fdc85a37f4534a74672f1cecd717972d41fcd44f855342a042cd25e57ad93461b2af0511af6511e455396f91f0e752dc369cda8ffb7f86875c2915828630508a631514c75b2aaeb05421b156cfb07f6f9a019349943af6552639a85250cf3712a3d6a0cea6c7f3e127b2c8f2180b4570fb5b610c88c853938c359d83f2ed44feef2c4f0a8d0456b8daeb9234e6f45d877a9f79f3f161b1376bfcf9d63da138b073a4f21f2ea8e4eeeca227f08782148a7e5b49a9d2faed919f445009621f1a7bca734e45d49075c1b8491032d838ce163047ab17491d14381262705fadf85915ecad3b51fcc358089595de17d3276b7a01763bd535f9a580d9f4689a3f53a1eec2c3dd6fa4dfcee0226819177cba57b46e2884b1b50d508b7bf2e8f39623b16b53041b33b4c648577ec9cf388092c1ca08d55cb84c3defcc96a4cf410566fb3d74227fbe7bf05da1973b5a7daa3ecb8508c8d570b6e6d4c0001d9f73ddb29fc7d9a4fcc99a3395b9bf2fa0650bca1b14dcd7ef455062ddeff0df567273641dba0ea8be94fbb3a110ea3ddbffbfd305fb9c598aebb0d', '2026-12-22 09:42:51.558+00'),
('f2a9c2bd2e3b442f78d1a22ae6eeaa469a4e1f6fef40605b46da14854f64cb24', E'\\x01000000017a01d4fa5b514becbb5e61d37ed8f2545354cf08405d35e835f7001c07b600de8f6e0e97d00a49dd0dd1831c5a095aa1328f3b47070ca655954a33760882c4aedc86936c383dc1c1ce7c7db7c075f6607826372f40a53345dbefbc6dff0a1854f58d23d11eb58ec13f7f080d88b043955eef1e2d4be446e069f30529fdc8d26929f19b626dec35670ff2759879ee8454fc4a708b93e6b30c259b39c044c4cda5b0d0128a4af7830f8f232e28d99dfe31e44ddeca8e5c3f5f8d69dc505fe44fe70b12a954c7a36c7ed0d9e7616ddbc895fa66e26fa76587301c8048f713470687c48c60ee001c9f1967a50ad511fbc549db8b4d2715742f1ac6ad45ff3cd866acaa9cf2ba6f1f805ee30bbd986a91ec5e1edec935efca56b238e9dda155b42a6e5a0b22d80896d46c771f0874d52a5f8cc4287d81bacc4e2d65f36b482e5361cdc3144532b4f3658ea2f9e7d8812f2c7d2c9f2b45802265e7e043bd0eedf2574e4af485824365f0a95a212d1442f1212cac246f0b18f71f5f497f9b6e5dc2e51f09fa53aedcfe4b0351a0faaeeb480803470fb0cfc37a0243eec6474d5d1df726d32f478a2aac87e70d851ddb577f55a14f4317abf56552fd03db102fb9b0702f43abb3dacaf19f6d8be7ea879ff1097383f91cb1073a81b695b383b8762bb471e513a8b6a1a15c836bb1922fa3b34f15238ed56f99cc5f6a3241dfe283394ef60685ae7c4cafd65e0b5f946214da613e5987c413eb7856b09b6e65ee230c6955d8d8421b2d7d0f15a605ccb1c19a3ff736e5eecb81417b10badf32fc155659e744986d5dcd617b909a877bac37fff97f928e8729a2256f5acb462f39b4b2fb83c9edafa29031c6174e3a85fb1fa219f6284bc4a2dd216580363aed88978c3ed302e3c4ef3a468b5724f8156fcaeb8aba7d4598116b83655aabef7964a075a363c0502d5e87cea30b74288cf32ac3fa23329b0000be676b55bb4611636281ece6cea14d93d5275edcfc6ab0ef6413ce5d69c24e0e0cb496daeb5b34aca3a282c9c97829ca328dea855a73f62638c67e2268b5e8384fdd811d55917b1536c2b279a5fd06cad8d23f48fa8d4f42f6979221db7d374aa6138b21b9b7cec266a3ab3fa044e9f5d9967ae569c77496b75923aee482093d02b05edaa1b56e18acf9ffb62c60052e4d30a68717bf225c984125510c6a0079fdce33', '2026-12-22 09:42:51.558+00');

insert into rate_limits ("key", "points", "expire") values
('login:3b2006316d5abef8ee47afa2101f4fd44da2929c4b52a87b9fb5c21f8e1a02ca', '0', '1797847078853'),
('passkey:d9a2f5737d83895f0eb7472d20dcf2017098b051015a956d365113f5cec0da41', '2', '1797846241017'),
('device-start:d9a2f5737d83895f0eb7472d20dcf2017098b051015a956d365113f5cec0da41', '1', '1797846241293'),
('device-verify:2979f5f8c37f89ab96c7b0a9388bfd8bf281dea0e3b7c52c113620b835135aa1', '0', '1797846241382'),
('login-address:d9a2f5737d83895f0eb7472d20dcf2017098b051015a956d365113f5cec0da41', '1', '1797847078846'),
('login:61119cdbbeae305edecda0007db88b38ee40ce26422df66bcbebe45ebc3ec382', '1', '1797847081506'),
('share-public:d9a2f5737d83895f0eb7472d20dcf2017098b051015a956d365113f5cec0da41', '1', '1797846194586'),
('share-authed:2979f5f8c37f89ab96c7b0a9388bfd8bf281dea0e3b7c52c113620b835135aa1', '2', '1797846192594');
