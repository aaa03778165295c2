import { type ReactNode, useState } from 'react';
import { ApprovalRequiredError, type EnvFormat, formatEnv } from '../../sdk/index.ts';
import { api } from '../api/session.ts';
import type { Project } from '../api/types.ts';
import { askForAccess } from '../approvals/ask-for-access.tsx';
import { Dialog, FormDialog } from '../ui/dialog.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { Select } from '../ui/fields.tsx';
import type { Entries } from '../ui/form.tsx';
import { Warnings } from '../ui/notice.tsx';
import { saveFile } from '../ui/save-file.ts';
import { inProduction } from './places.ts';

const FORMATS: Record<EnvFormat, { caption: string; extension: string }> = {
  dotenv: { caption: '.env', extension: 'env' },
  shell: { caption: 'Shell script', extension: 'sh' },
  docker: { caption: 'Docker --env-file', extension: 'env' },
  json: { caption: 'JSON', extension: 'json' },
  yaml: { caption: 'YAML', extension: 'yaml' },
  kubernetes: { caption: 'Kubernetes Secret', extension: 'yaml' },
  properties: { caption: 'Java properties', extension: 'properties' },
  systemd: { caption: 'systemd EnvironmentFile', extension: 'conf' },
  example: { caption: 'Keys only', extension: 'example' },
};

export function DownloadDialog({ project }: { project: Project }): ReactNode {
  const [env, setEnv] = useState(project.environments[0]?.name ?? '');
  async function download({ text }: Entries): Promise<void> {
    const format = text('format') as EnvFormat;
    try {
      const file = formatEnv((await api.secrets.pull({ project: project.id, env })).secrets, format, {
        name: `${project.name}-${env}`,
      });
      saveFile(`${project.name}.${env}.${FORMATS[format].extension}`, [file.text]);
      if (file.warnings.length > 0)
        openDialog(
          <Dialog title="Downloaded, with warnings">
            <Warnings warnings={file.warnings} />
          </Dialog>,
        );
    } catch (error) {
      if (!(error instanceof ApprovalRequiredError)) throw error;
      askForAccess(project, env);
    }
  }
  return (
    <FormDialog
      title="Download an environment"
      action="Download"
      production={inProduction(project, env)}
      guarded={false}
      onSubmit={download}
    >
      <div className="columns">
        <Select
          label="Environment"
          value={env}
          onChange={({ target }) => setEnv(target.value)}
          options={project.environments.map(({ name }) => name)}
        />
        <Select
          label="Format"
          name="format"
          options={Object.entries(FORMATS).map(([format, { caption }]) => [format, caption])}
        />
      </div>
      <p className="muted">
        The file holds every value in the clear. <code>keyloft run</code> gives them to a program without one.
      </p>
    </FormDialog>
  );
}
