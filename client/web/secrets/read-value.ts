import { ApprovalRequiredError } from '../../sdk/index.ts';
import { refreshAll } from '../api/cache.ts';
import { api } from '../api/session.ts';
import type { Project, Secret } from '../api/types.ts';
import { useAccess } from '../approvals/access.ts';
import { askForAccess } from '../approvals/ask-for-access.tsx';
import { useGlimpse } from '../history/glimpse.ts';
import type { Reader } from '../history/value-changes.tsx';
import { copyText } from '../ui/clipboard.ts';
import { toast, toastError } from '../ui/toast.tsx';

export interface SecretProps {
  project: Project;
  secret: Secret;
}

export function placeOf({ project, secret }: SecretProps): { project: string; env: string; key: string } {
  return { project: project.id, env: secret.env, key: secret.key };
}

export interface ValueReader {
  /** Undefined while hidden. */
  value: string | undefined;
  toggle: () => void;
  copy: () => void;
}

/** Each reveal and each copy is one audited read. A revealed value is only glimpsed, and a newer version hides it at once. */
export function useValue(at: SecretProps, version?: number): ValueReader {
  const read = (): Promise<{ value: string; version: number }> => api.secrets.read({ ...placeOf(at), version });
  function refused(error: unknown): void {
    if (error instanceof ApprovalRequiredError) askForAccess(at.project, at.secret.env, at.secret.key);
    else toastError(error);
    refreshAll();
  }

  const { shown, show, toggle } = useGlimpse(read, refused);
  const value = shown && shown.version >= (version ?? at.secret.version) ? shown.value : undefined;
  return {
    value,
    toggle: value === undefined ? show : toggle,
    copy: () =>
      void copyText(read().then((reply) => reply.value)).then(
        () => toast(`Copied ${at.secret.key} from ${at.secret.env}.`),
        refused,
      ),
  };
}

/** Gives a way to read a key's present value later, unless the user may not. */
export function useReader(project: Project): (env: string, key: string) => Reader | undefined {
  const { accessTo } = useAccess(project);
  return (env, key) =>
    accessTo(env, key) === 'open'
      ? async () => (await api.secrets.read({ project: project.id, env, key })).value
      : undefined;
}
