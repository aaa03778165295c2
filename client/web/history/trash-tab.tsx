import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { usePages } from '../api/cache.ts';
import { may, writesDirectly } from '../api/rights.ts';
import { api } from '../api/session.ts';
import type { Environment, Project, TrashedSecret } from '../api/types.ts';
import { useAccess } from '../approvals/access.ts';
import { askToRestore } from '../projects/deleted-list.tsx';
import { Button } from '../ui/button.tsx';
import { confirmThen } from '../ui/dialog.tsx';
import { EnvironmentName, isProduction } from '../ui/environment.tsx';
import { Section } from '../ui/page.tsx';
import { Empty, Failed, Paged } from '../ui/states.tsx';
import { Table } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';

const FOR_GOOD =
  'Every version is destroyed, and revisions that need one can no longer be rolled back to. This cannot be undone.';

export function TrashTab({ project }: { project: Project }): ReactNode {
  const query = usePages(['trash', project.id], (cursor) => api.trash.list({ project: project.id, cursor }));
  const purges = may('secret.purge', project);
  const { mayMove, failure } = useAccess(project);

  const environmentOf = (env: string): Pick<Environment, 'name' | 'tier'> =>
    project.environments.find(({ name }) => name === env) ?? { name: env, tier: 'non-production' };

  function actions(secret: TrashedSecret): ReactNode {
    const { id, key, env } = secret;
    const at = { project: project.id, secret_id: id };
    const production = isProduction(environmentOf(env));
    const restore = (): void => askToRestore(key, (name) => api.trash.restore({ ...at, key: name }), production);
    const purge = (): void =>
      confirmThen(`Destroy ${key} from ${env}?`, FOR_GOOD, 'Destroy', () => api.trash.purge(at), {
        production,
      });
    return (
      <>
        {writesDirectly(project, env) && mayMove(secret) && <Button onClick={restore}>Restore</Button>}
        {purges && (
          <Button kind="danger" onClick={purge}>
            Destroy
          </Button>
        )}
      </>
    );
  }

  const empty = (): void =>
    confirmThen('Empty the trash?', FOR_GOOD, 'Destroy all', () => api.trash.empty({ project: project.id }), {
      production: project.environments.some(isProduction),
    });
  const [first] = project.environments;
  const hasAny = Boolean(query.data?.pages[0]?.secrets.length);
  return (
    <Section
      title="Trash"
      summary="Deleted secrets keep their versions until they expire."
      actions={
        purges &&
        hasAny && (
          <Button kind="danger" onClick={empty}>
            Empty trash
          </Button>
        )
      }
    >
      {failure && <Failed {...failure} />}
      <Paged query={query}>
        {(pages) => (
          <Table
            label="Trash"
            rows={pages.flatMap((page) => page.secrets)}
            idOf={({ id }) => id}
            columns={{
              Key: ({ key }) => <code>{key}</code>,
              Environment: ({ env }) => <EnvironmentName environment={environmentOf(env)} />,
              Deleted: ({ deleted_at }) => <Time at={deleted_at} />,
              Expires: ({ expires_at }) => <Time at={expires_at} />,
            }}
            actions={actions}
            empty={
              <Empty
                icon={Trash2}
                title="The trash is empty"
                command={first && `keyloft trash ls -p ${project.name} -e ${first.name}`}
              >
                Secrets that are deleted here or with <code>keyloft rm</code> can be restored from this page.
              </Empty>
            }
          />
        )}
      </Paged>
    </Section>
  );
}
