import { useEffect, useRef, useState } from 'react';
import { ApprovalRequiredError } from '../../sdk/index.ts';
import { refreshAll } from '../api/cache.ts';
import { api } from '../api/session.ts';
import type { Project, Secret } from '../api/types.ts';
import { askForAccess } from '../approvals/ask-for-access.tsx';
import { copyText } from '../ui/clipboard.ts';
import { toast, toastError } from '../ui/toast.tsx';

const SHOWN_MS = 30_000;

export interface SecretProps {
  project: Project;
  secret: Secret;
}

export function placeOf({ project, secret }: SecretProps): { project: string; env: string; key: string } {
  return { project: project.id, env: secret.env, key: secret.key };
}

interface ValueReader {
  /** Undefined while hidden. */
  value: string | undefined;
  toggle: () => void;
  copy: () => void;
}

/**
 * Each reveal and each copy is one audited read. A revealed value lives in this state alone, and is dropped after
 * half a minute, when the tab is hidden, or when the component goes. A newer version hides it at once.
 */
export function useValue(at: SecretProps, version?: number): ValueReader {
  const [revealed, setRevealed] = useState<{ value: string; version: number }>();
  const value = revealed && revealed.version >= (version ?? at.secret.version) ? revealed.value : undefined;
  const revealing = useRef(false);
  const read = (): Promise<{ value: string; version: number }> => api.secrets.read({ ...placeOf(at), version });

  useEffect(() => {
    if (!revealed) return undefined;
    const hide = (): void => setRevealed(undefined);
    const timer = setTimeout(hide, SHOWN_MS);
    document.addEventListener('visibilitychange', hide);
    return () => {
      clearTimeout(timer);
      document.removeEventListener('visibilitychange', hide);
    };
  }, [revealed]);

  function refused(error: unknown): void {
    if (error instanceof ApprovalRequiredError) askForAccess(at.project, at.secret.env, at.secret.key);
    else toastError(error);
    refreshAll();
  }

  return {
    value,
    toggle() {
      if (value !== undefined) return setRevealed(undefined);
      if (revealing.current) return;
      revealing.current = true;
      void read()
        .then(setRevealed, refused)
        .finally(() => (revealing.current = false));
    },
    copy: () =>
      void copyText(read().then((reply) => reply.value)).then(
        () => toast(`Copied ${at.secret.key} from ${at.secret.env}.`),
        refused,
      ),
  };
}
