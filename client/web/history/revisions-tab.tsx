import { History, RotateCcw, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { usePages } from '../api/cache.ts';
import { may } from '../api/rights.ts';
import { api } from '../api/session.ts';
import type { Project, Revision } from '../api/types.ts';
import { NoEnvironments } from '../projects/environments-tab.tsx';
import { useAddressState } from '../ui/address-state.ts';
import { Button } from '../ui/button.tsx';
import { EnvironmentName, isProduction } from '../ui/environment.tsx';
import { Select } from '../ui/fields.tsx';
import { Badge } from '../ui/notice.tsx';
import { Empty, Paged } from '../ui/states.tsx';
import { Time } from '../ui/time.tsx';
import { type HistoryPlace, reviewGoingBack, valueAt } from './go-back.tsx';
import { type ValueChange, ValueChanges } from './value-changes.tsx';

export function RevisionsTab({ project }: { project: Project }): ReactNode {
  const [chosen, choose] = useAddressState('env');
  const environment = project.environments.find(({ name }) => name === chosen) ?? project.environments[0];
  if (!environment) return <NoEnvironments project={project} />;
  return (
    <>
      <div className="row history-place">
        <Select
          label="Environment"
          options={project.environments.map(({ name }) => name)}
          value={environment.name}
          onChange={({ target }) => choose(target.value)}
        />
        {isProduction(environment) && <EnvironmentName environment={environment} />}
      </div>
      <Timeline key={environment.id} project={project} environment={environment} />
    </>
  );
}

function Timeline(place: HistoryPlace): ReactNode {
  const { project, environment } = place;
  const at = { project: project.id, env: environment.name };
  const query = usePages(['revisions', environment.id], (cursor) => api.revisions.list({ ...at, cursor }));
  const command =
    may('secret.write', project, environment) && `keyloft push .env -p ${project.name} -e ${environment.name}`;
  return (
    <Paged query={query}>
      {(pages) =>
        pages[0]?.revisions.length ? (
          <ol className="timeline revisions">
            {pages
              .flatMap((page) => page.revisions)
              .map((entry, position) => (
                <Entry key={entry.revision} {...place} entry={entry} isCurrent={position === 0} />
              ))}
          </ol>
        ) : (
          <Empty icon={History} title="No revisions yet" command={command}>
            Each change to {environment.name} will be a revision that a lead can undo, or roll back to.
          </Empty>
        )
      }
    </Paged>
  );
}

const KIND_OF = {
  created: 'created',
  restored: 'created',
  updated: 'updated',
  renamed: 'updated',
  deleted: 'deleted',
} as const;

function Entry({ entry, isCurrent, ...place }: HistoryPlace & { entry: Revision; isCurrent: boolean }): ReactNode {
  const { revision, created_at, created_by, created_by_name } = entry;
  const leads = may('secret.history', place.project);

  function lineOf({ action, key, previous_key }: Revision['changes'][number]): ValueChange {
    const kind = KIND_OF[action];
    const hasValues = leads && action !== 'renamed';
    return {
      kind,
      key,
      previousKey: previous_key,
      before: hasValues && kind !== 'created' ? valueAt(place, previous_key ?? key, revision - 1) : undefined,
      after: hasValues && kind !== 'deleted' ? valueAt(place, key, revision) : undefined,
    };
  }

  return (
    <li className="stack tight">
      <div className="row spread">
        <div className="row">
          <strong>Revision {revision}</strong>
          <Badge>{entry.kind}</Badge>
          {isCurrent && <Badge tone="good">current</Badge>}
          <span className="muted">
            {created_by_name ?? created_by}, <Time at={created_at} />
          </span>
        </div>
        {leads && !place.environment.require_second_person && (
          <div className="row">
            {!isCurrent && (
              <Button
                icon={RotateCcw}
                aria-label={`Roll back to revision ${revision}`}
                onClick={() => reviewGoingBack(place, 'rollback', revision)}
              >
                Roll back
              </Button>
            )}
            <Button
              icon={Undo2}
              aria-label={`Undo this change, revision ${revision}`}
              onClick={() => reviewGoingBack(place, 'undo', revision)}
            >
              Undo this change
            </Button>
          </div>
        )}
      </div>
      <ValueChanges changes={entry.changes.map(lineOf)} />
    </li>
  );
}
