import { useQuery } from '@tanstack/react-query';
import { KeyRound, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { paginate } from '../../sdk/index.ts';
import { collect } from '../api/cache.ts';
import { useProjects, useRoles, useUsers } from '../api/queries.ts';
import { isAdmin, useMe } from '../api/rights.ts';
import { api } from '../api/session.ts';
import type { Key, Project } from '../api/types.ts';
import { useAddressState } from '../ui/address-state.ts';
import { count } from '../ui/amounts.ts';
import { Button } from '../ui/button.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { Check } from '../ui/fields.tsx';
import { Badge, Notice } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { Table } from '../ui/table.tsx';
import { fromNow, Time } from '../ui/time.tsx';
import { KeyMenu } from './key-menu.tsx';
import { hasEnded, stateOf } from './key-state.ts';
import { NewKey } from './new-key.tsx';
import { EnvironmentNames } from './reach.tsx';
import { ScopeBadges } from './scopes.tsx';

const DORMANT_DAYS = 90;

async function fetchKeys(): Promise<{ keys: Key[]; dormant: string[] }> {
  const [keys, dormant] = await Promise.all([
    collect(paginate(api.keys.list, { limit: 1000 })),
    collect(paginate(api.keys.listDormant, { days: DORMANT_DAYS, limit: 1000 })),
  ]);
  return { keys, dormant: dormant.map(({ id }) => id) };
}

export function KeysPage(): ReactNode {
  const query = useQuery({ queryKey: ['keys'], queryFn: fetchKeys });
  const [show, setShow] = useAddressState('show');
  const showEnded = show === 'all';
  const create = (
    <Button kind="primary" icon={Plus} onClick={() => openDialog(<NewKey />)}>
      New API key
    </Button>
  );
  return (
    <Page title="API keys" summary="What CI, servers and agents use to reach Keyloft." actions={create}>
      <Loaded query={query}>
        {({ keys, dormant }) => (
          <>
            {dormant.length > 0 && (
              <Notice tone="warn">
                {count(dormant.length, 'API key has', 'API keys have')} gone unused for {DORMANT_DAYS} days. Revoke what
                nothing needs.
              </Notice>
            )}
            <KeyTable keys={keys.filter((key) => showEnded || !hasEnded(key))} dormant={dormant} />
            {keys.some(hasEnded) && (
              <Check
                label="Show revoked and expired API keys"
                checked={showEnded}
                onChange={({ target }) => setShow(target.checked ? 'all' : '')}
              />
            )}
          </>
        )}
      </Loaded>
    </Page>
  );
}

function KeyTable({ keys, dormant }: { keys: Key[]; dormant: string[] }): ReactNode {
  const me = useMe();
  const users = useUsers(isAdmin(me)).data;
  const roles = useRoles(isAdmin(me)).data;
  const projects = useProjects().data;
  const projectOf = (key: Key): Project | undefined => projects?.find(({ name }) => name === key.project);
  const holderOf = ({ user_id }: Key): string =>
    user_id === null
      ? 'Service'
      : user_id === me.id
        ? 'You'
        : (users?.find(({ id }) => id === user_id)?.email ?? user_id);
  const mayGiveRole = ({ user_id }: Key): boolean =>
    me.org_role === 'owner' ||
    user_id === null ||
    Boolean(users?.some(({ id, org_role }) => id === user_id && org_role !== 'owner'));

  function rightsOf({ role_id, scopes, type }: Key): ReactNode {
    if (type === 'secrt') return <Badge>shares only</Badge>;
    if (type === 'scim') return <Badge>SCIM only</Badge>;
    if (type === 'oauth') return <Badge>use, over MCP only</Badge>;
    if (!role_id) return <ScopeBadges scopes={scopes} />;
    const role = roles?.find(({ id }) => id === role_id);
    return <Badge tone="good">{role ? `role: ${role.name}` : 'set by a role'}</Badge>;
  }

  return (
    <Table
      label="API keys"
      rows={keys}
      idOf={({ id }) => id}
      columns={{
        Name: (key) => (
          <>
            <span className="row">
              <strong>{key.name ?? 'Unnamed'}</strong>
              {dormant.includes(key.id) && <Badge tone="warn">dormant</Badge>}
              {hasEnded(key) && <Badge tone="bad">{stateOf(key)}</Badge>}
              {stateOf(key) === 'replaced' && (
                <Badge tone="warn">replaced, ends {fromNow(key.grace_until ?? '')}</Badge>
              )}
            </span>
            <code className="muted">{key.key_prefix}…</code>
          </>
        ),
        Holder: (key) => (
          <>
            {holderOf(key)}
            {!key.user_id && <p className="muted small">made by {key.created_by_name ?? key.created_by}</p>}
          </>
        ),
        Scopes: rightsOf,
        Reaches: (key) => (
          <>
            {key.project ?? 'Any project'}
            <div className="small">
              {key.project && <EnvironmentNames project={projectOf(key)} names={key.environments} />}
              {key.allowed_ips && <p className="muted">from {key.allowed_ips.join(', ')}</p>}
            </div>
          </>
        ),
        'Last used': ({ last_used_at }) => <Time at={last_used_at} />,
        Expires: ({ expires_at }) => <Time at={expires_at} />,
      }}
      actions={(key) =>
        !hasEnded(key) && <KeyMenu apiKey={key} project={projectOf(key)} roles={mayGiveRole(key) ? roles : undefined} />
      }
      empty={
        <Empty
          icon={KeyRound}
          title="No working API keys"
          command="keyloft keys create agent --scopes use -p my-app -e development"
        >
          An API key lets a program reach Keyloft with only the rights that you give it.
        </Empty>
      }
    />
  );
}
