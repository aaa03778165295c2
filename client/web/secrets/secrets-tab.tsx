import { useQuery } from '@tanstack/react-query';
import { ArrowRightLeft, Download, FileKey, Plus, SearchX, Upload } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import { environmentsWhere, may } from '../api/rights.ts';
import { type SecretList, secretListQuery } from '../api/secret-list.ts';
import type { Project } from '../api/types.ts';
import { useAccess } from '../approvals/access.ts';
import { NoEnvironments } from '../projects/environments-tab.tsx';
import { useAddressState } from '../ui/address-state.ts';
import { Button } from '../ui/button.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { Empty, Failed, Loaded } from '../ui/states.tsx';
import { AddSecret } from './add-secret.tsx';
import { useAddressedSecret } from './addressed-secret.ts';
import { useComparison } from './comparison.ts';
import { CopyDialog } from './copy-dialog.tsx';
import { DownloadDialog } from './download-dialog.tsx';
import { FillGap } from './fill-gap.tsx';
import { Grid } from './grid.tsx';
import { takeValues } from './grid-actions.ts';
import { SelectionBar, StagedBar } from './grid-bars.tsx';
import { Legend, SearchBox } from './grid-filters.tsx';
import type { Sheet } from './grid-row.tsx';
import { gridRows, hasMark, referenceOf, searchRows } from './grid-rows.ts';
import { useSelection } from './grid-selection.ts';
import { ImportDialog } from './import-dialog.tsx';
import { captionOf, isMark } from './marks.ts';
import { useDroppedEnv } from './page-input.ts';
import { cellId, mayChange, usualEnvironment } from './places.ts';
import { SecretPanel } from './secret-panel.tsx';
import { createStaging } from './staging.ts';

export function SecretsTab({ project }: { project: Project }): ReactNode {
  const query = useQuery(secretListQuery(project));
  if (project.environments.length === 0) return <NoEnvironments project={project} />;
  return <Loaded query={query}>{(list) => <Secrets project={project} list={list} />}</Loaded>;
}

function Secrets({ project, list }: { project: Project; list: SecretList }): ReactNode {
  const { environments } = project;
  const { accessTo, failure } = useAccess(project);
  const comparison = useComparison(project, list, accessTo);
  const [search, setSearch] = useAddressState('q');
  const [show, setShow] = useAddressState('show');
  const mark = isMark(show) ? show : undefined;
  const { secrets, gaps } = list;
  const rows = useMemo(
    () => gridRows(environments, { secrets, gaps }, comparison.data),
    [environments, secrets, gaps, comparison.data],
  );
  const shown = useMemo(
    () => searchRows(rows, search).filter((row) => !mark || hasMark(row, mark)),
    [rows, search, mark],
  );
  const missing = environments.map(
    (_, column) => rows.filter(({ cells }) => cells[column]?.marks.includes('missing')).length,
  );

  const [staging] = useState(createStaging);
  const [editing, setEditing] = useState<string>();
  const { addressed, address } = useAddressedSecret(project);
  const sheet: Sheet = {
    project,
    staging,
    accessTo,
    reference: referenceOf(environments, comparison.data),
    selection: useSelection(shown),
    editing,
    edit: (cell) => setEditing(cell && takeValues(project, [cell]) ? cellId(cell) : undefined),
    open(cell) {
      if (cell.secret) address(cell);
      else if (mayChange(project)) openDialog(<FillGap project={project} staging={staging} cell={cell} />);
    },
  };

  const [writable] = environmentsWhere('secret.write', project);
  const dropping = useDroppedEnv(
    mayChange(project) ? (source) => openDialog(<ImportDialog project={project} source={source} />) : undefined,
  );
  const isComparing = comparison.isLoading && (mark === 'same' || mark === 'different' || mark === 'empty');

  return (
    <div className={`secrets ${dropping ? 'dropping' : ''}`}>
      <div className="row toolbar">
        {rows.length > 0 && <SearchBox search={search} onSearch={setSearch} />}
        <Actions project={project} hasSecrets={rows.length > 0} />
      </div>
      {rows.length > 0 && <Legend rows={rows} reference={sheet.reference} chosen={mark} onChoose={setShow} />}
      {failure && <Failed {...failure} />}
      {comparison.error && <Failed error={comparison.error} retry={comparison.refetch} />}
      {shown.length > 0 && (
        <Grid
          sheet={sheet}
          rows={shown}
          filter={`${search} ${show}`}
          missing={missing}
          addressed={
            addressed && { key: addressed.key, column: environments.findIndex(({ name }) => name === addressed.env) }
          }
        />
      )}
      {rows.length > 0 && shown.length === 0 && !isComparing && (
        <Empty icon={SearchX} title={!search && mark === 'missing' ? 'Nothing is missing' : 'No key matches'}>
          {search || !mark
            ? 'The search covers keys and descriptions, never values.'
            : `No cell is marked “${captionOf(mark, sheet.reference)}”.`}
        </Empty>
      )}
      {rows.length === 0 && (
        <Empty
          icon={FileKey}
          title="No secrets yet"
          command={writable && `keyloft push .env -p ${project.name} -e ${writable.name}`}
        >
          {writable ? 'Drop or paste a .env file here, or push one from a terminal.' : 'Nobody has added one.'}
        </Empty>
      )}
      <SelectionBar project={project} staging={staging} selection={sheet.selection} />
      <StagedBar project={project} staging={staging} />
      {shown.length > 0 && mayChange(project) && (
        <p className="muted small shortcuts">
          <kbd>/</kbd> search · <kbd>Enter</kbd> open · <kbd>R</kbd> reveal · <kbd>C</kbd> copy · <kbd>E</kbd> edit ·{' '}
          <kbd>X</kbd> or <kbd>Shift</kbd>+arrows select · <kbd>Del</kbd> delete · <kbd>U</kbd> unstage. Each reveal and
          copy is recorded in the audit log.
        </p>
      )}
      {addressed && (
        <SecretPanel
          key={cellId(addressed)}
          project={project}
          staging={staging}
          secrets={secrets}
          addressed={addressed}
          address={address}
        />
      )}
    </div>
  );
}

function Actions({ project, hasSecrets }: { project: Project; hasSecrets: boolean }): ReactNode {
  const readable = hasSecrets && may('secret.read', project);
  return (
    <div className="row">
      {readable && (
        <Button icon={Download} onClick={() => openDialog(<DownloadDialog project={project} />)}>
          Download
        </Button>
      )}
      {readable && project.environments.length > 1 && (
        <Button icon={ArrowRightLeft} onClick={() => openDialog(<CopyDialog project={project} />)}>
          Copy…
        </Button>
      )}
      {mayChange(project) && (
        <>
          <Button icon={Upload} onClick={() => openDialog(<ImportDialog project={project} source={undefined} />)}>
            Import
          </Button>
          <Button
            kind="primary"
            icon={Plus}
            onClick={() => openDialog(<AddSecret project={project} env={usualEnvironment(project)} />)}
          >
            Add secret
          </Button>
        </>
      )}
    </div>
  );
}
