import { type ReactNode, useRef } from 'react';
import { useLocation } from 'wouter';
import { api } from '../api/session.ts';
import type { Project } from '../api/types.ts';
import { count } from '../ui/amounts.ts';
import { Button } from '../ui/button.tsx';
import { confirmThen, FormDialog } from '../ui/dialog.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { isProduction } from '../ui/environment.tsx';
import { Field, VERBATIM } from '../ui/fields.tsx';
import { type Entries, Form } from '../ui/form.tsx';
import { Section } from '../ui/page.tsx';
import { toast } from '../ui/toast.tsx';

export function ProjectFields({ project }: { project?: Project }): ReactNode {
  return (
    <>
      <Field
        label="Name"
        name="name"
        defaultValue={project?.name}
        hint="Lower-case letters, digits and dashes."
        required
        {...VERBATIM}
      />
      <Field
        label="Repository (optional)"
        name="repo"
        defaultValue={project?.repo ?? ''}
        placeholder="owner/name"
        {...VERBATIM}
      />
    </>
  );
}

export function SettingsTab({ project }: { project: Project }): ReactNode {
  const [, navigate] = useLocation();
  // The fields keep their text when the project is fetched again, so edits are measured from here.
  const saved = useRef({ name: project.name, repo: project.repo });

  async function save({ text, edited }: Entries): Promise<void> {
    const repo = edited('repo', saved.current.repo);
    const { name } = await api.projects.update({
      project: project.id,
      name: edited('name', saved.current.name),
      repo: repo === '' ? null : repo,
    });
    saved.current = { name: text('name'), repo: text('repo') };
    navigate(`/projects/${name}/settings`, { replace: true });
    toast('Saved the project.');
  }

  async function reencrypt(): Promise<void> {
    const { reencrypted } = await api.projects.rotateDataKey({ project: project.id });
    toast(`Re-encrypted ${count(reencrypted, 'version')}.`);
  }

  const askToRotate = (): void =>
    openDialog(
      <FormDialog
        title="Rotate the data key?"
        action="Rotate"
        production={project.environments.some(isProduction)}
        onSubmit={reencrypt}
      >
        <p>No value changes. Reads go on meanwhile, and writes wait.</p>
      </FormDialog>,
    );
  const askToDelete = (): void =>
    confirmThen(
      `Delete ${project.name}?`,
      'Everything that reads its secrets stops working at once.',
      'Delete',
      () => api.projects.delete({ project: project.id }).then(() => navigate('/projects')),
      { production: project.environments.some(isProduction) },
    );

  return (
    <div className="stack narrow">
      <div className="card padded">
        <Section
          title="Name and repository"
          summary="Aliases change with the name. Members, grants and API keys follow the project."
        >
          <Form action="Save" onSubmit={save} beside={null} guarded>
            <ProjectFields project={project} />
          </Form>
        </Section>
      </div>
      <div className="card padded">
        <Section
          title="Data key"
          summary="Encrypt every version again under a new key."
          actions={<Button onClick={askToRotate}>Rotate data key</Button>}
        />
      </div>
      <div className="card padded">
        <Section
          title="Delete this project"
          summary="It can be restored for as long as the trash is kept."
          actions={
            <Button kind="danger" onClick={askToDelete}>
              Delete project
            </Button>
          }
        />
      </div>
    </div>
  );
}
