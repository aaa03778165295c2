import { createContext, type ReactNode, type SubmitEvent, use, useEffect, useState } from 'react';
import { flushSync } from 'react-dom';
import { Button } from './button.tsx';
import { CloseDialog } from './dialog-stack.tsx';
import { ErrorNotice } from './notice.tsx';
import { awaitingLogin, isInDialog, useUnsaved } from './unsaved.ts';

/** A submitted form's values, by field name. */
export interface Entries {
  text: (name: string) => string;
  /** Undefined when the field is blank or absent. */
  optional: (name: string) => string | undefined;
  /** Undefined unless the field differs from what it began with. An input drops line breaks, which is no edit. */
  edited: (name: string, initial: string | null) => string | undefined;
  number: (name: string) => number | undefined;
  checked: (name: string) => boolean;
  all: (name: string) => string[];
  file: (name: string) => File | undefined;
}

/** Runs after each submission, once the page shows its outcome. A failed one may have done part of its work. */
export const AfterSubmit = createContext<() => void>(() => {});

export interface FormProps {
  /** The caption of the submit button. */
  action: string;
  danger?: boolean;
  /** What it throws is shown in the form, which keeps everything that was typed. */
  onSubmit: (entries: Entries) => Promise<unknown>;
  /** Buttons that go before the submit button. */
  beside?: ReactNode;
  /** Whether what is typed counts as unsaved work. In a dialog it does by default. */
  guarded?: boolean;
  children?: ReactNode;
}

export function Form({ action, danger, onSubmit, beside, guarded, children }: FormProps): ReactNode {
  const afterSubmit = use(AfterSubmit);
  const [state, setState] = useState<{ busy?: true; error?: unknown }>({});
  const [isEdited, setIsEdited] = useState(false);
  const place = use(CloseDialog);
  useUnsaved(isEdited && (guarded ?? isInDialog({ place })), state.busy ? 'saving' : 'edited');
  // A refusal for want of a login is out of date once the person is back.
  useEffect(
    () => awaitingLogin.subscribe(() => awaitingLogin.get() || setState((now) => ({ ...now, error: null }))),
    [],
  );

  async function submit(event: SubmitEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    if (state.busy) return;
    const entries = entriesOf(new FormData(event.currentTarget));
    flushSync(() => setState({ busy: true }));
    const outcome = await onSubmit(entries).then(
      () => ({}),
      (error: unknown) => ({ error }),
    );
    flushSync(() => {
      setState(outcome);
      if (!('error' in outcome)) setIsEdited(false);
    });
    afterSubmit();
  }

  // Not `disabled`, which would drop the keyboard's focus.
  const button = (
    <Button type="submit" kind={danger ? 'danger' : 'primary'} aria-disabled={state.busy}>
      {action}
    </Button>
  );
  return (
    <form
      className="stack"
      aria-busy={state.busy}
      onChange={() => setIsEdited(true)}
      onSubmit={(event) => void submit(event)}
    >
      {children}
      <ErrorNotice error={state.error} />
      {beside === undefined ? (
        button
      ) : (
        <div className="row end">
          {beside}
          {button}
        </div>
      )}
    </form>
  );
}

function entriesOf(data: FormData): Entries {
  const all = (name: string): string[] => data.getAll(name).filter((value) => typeof value === 'string');
  const text = (name: string): string => all(name)[0] ?? '';
  return {
    all,
    text,
    optional: (name) => text(name) || undefined,
    edited: (name, initial) => (text(name) === (initial ?? '').replace(/[\r\n]/g, '') ? undefined : text(name)),
    number: (name) => (text(name) ? Number(text(name)) : undefined),
    checked: (name) => data.has(name),
    file: (name) => data.getAll(name).find((value): value is File => value instanceof File && value.name !== ''),
  };
}
