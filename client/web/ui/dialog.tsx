import { ShieldAlert, X } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, use, useId, useLayoutEffect, useRef, useSyncExternalStore } from 'react';
import { Button, IconButton } from './button.tsx';
import { CopyButton, Plaintext } from './copy.tsx';
import { CloseDialog, openDialog } from './dialog-stack.tsx';
import { type Entries, Form, type FormProps } from './form.tsx';
import { awaitingLogin, unsavedWork, useUnsaved, type Work } from './unsaved.ts';

interface DialogProps {
  title: string;
  /** Slides in at the side, and closes on a click outside. */
  drawer?: boolean;
  /** Closes on a click outside, as a drawer does. */
  passing?: boolean;
  /** Marks a dialog that shows or changes a production environment. */
  production?: boolean | undefined;
  children: ReactNode;
}

export function Dialog({ title, drawer, passing = drawer, production, children }: DialogProps): ReactNode {
  const close = use(CloseDialog);
  const element = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    const dialog = element.current;
    function show(): void {
      // One that opens while the login form is up must not come above it.
      if (!awaitingLogin.get() && !dialog?.open) dialog?.showModal();
    }
    show();
    const stopWaiting = awaitingLogin.subscribe(show);
    return () => {
      stopWaiting();
      // Closing it, and not just removing it, hands the focus back.
      dialog?.close();
    };
  }, []);

  const work = useSyncExternalStore(unsavedWork.subscribe, unsavedWork.get).filter(({ place }) => place === close);
  const dismiss = (): void => askBeforeLosing(work, close);
  // Browsers let a page refuse only the first `cancel` event in a row, so the key itself is taken.
  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || work.length === 0 || event.defaultPrevented) return;
    if (event.nativeEvent.isComposing || event.currentTarget.querySelector(':popover-open')) return;
    event.preventDefault();
    dismiss();
  }

  return (
    <dialog
      ref={element}
      className={`${drawer ? 'drawer' : ''} ${production ? 'production' : ''}`}
      closedby={work.length > 0 ? 'none' : passing ? 'any' : undefined}
      aria-labelledby={titleId}
      onKeyDown={onKeyDown}
      onCancel={(event) => work.length > 0 && event.preventDefault()}
      onClose={close}
    >
      {production && (
        <p className="environment production">
          <ShieldAlert />
          Production
        </p>
      )}
      <h2 id={titleId}>{title}</h2>
      <div className="stack">{children}</div>
      <IconButton className="close" label="Close" icon={X} onClick={dismiss} />
    </dialog>
  );
}

/** A form for inside a dialog, which closes when it succeeds. */
export function DialogForm({ onSubmit, beside, ...form }: FormProps): ReactNode {
  const close = use(CloseDialog);
  const submit = async (entries: Entries): Promise<void> => {
    await onSubmit(entries);
    close();
  };
  return <Form {...form} onSubmit={submit} beside={beside ?? <Button onClick={close}>Cancel</Button>} />;
}

export function FormDialog({
  title,
  production,
  ...form
}: FormProps & Pick<DialogProps, 'title' | 'production'>): ReactNode {
  return (
    <Dialog title={title} production={production}>
      <DialogForm {...form} />
    </Dialog>
  );
}

/** Asks before something that destroys or takes away. */
export function confirmThen(
  title: string,
  consequence: string,
  action: string,
  run: () => Promise<unknown>,
  { production }: Pick<DialogProps, 'production'> = {},
): void {
  openDialog(
    <FormDialog title={title} action={action} production={production} danger onSubmit={run}>
      <p>{consequence}</p>
    </FormDialog>,
  );
}

/** Shows a key or link that the server will never give out again. */
export function showOnce(
  title: string,
  advice: string,
  secret: string,
  { production }: Pick<DialogProps, 'production'> = {},
): void {
  openDialog(<ShownOnce title={title} advice={advice} secret={secret} production={production} />);
}

function ShownOnce({
  title,
  advice,
  secret,
  production,
}: Record<'title' | 'advice' | 'secret', string> & Pick<DialogProps, 'production'>): ReactNode {
  const close = use(CloseDialog);
  useUnsaved(true, 'shown once');
  return (
    <Dialog title={title} production={production}>
      <p>
        {advice} <strong>It is shown only now.</strong>
      </p>
      <Plaintext text={secret} />
      <div className="row end">
        <Button onClick={close}>Done</Button>
        <CopyButton text={secret} />
      </div>
    </Dialog>
  );
}

/** Runs `leave` at once if there is no work to lose, and otherwise only if the person agrees. */
export function askBeforeLosing(work: Work[], leave: () => void): void {
  function giveUp(): void {
    // So that leaving, which may be a change of address, does not ask again.
    unsavedWork.set(unsavedWork.get().filter((one) => !work.includes(one)));
    leave();
  }
  if (work.length === 0) leave();
  else if (!document.querySelector(`dialog[open] #${STAY}`))
    openDialog(<LeaveQuestion isShownOnce={work.some(({ state }) => state === 'shown once')} leave={giveUp} />);
}

/** The id of the question's first button, by which a second Back finds that it has been asked already. */
const STAY = 'stay';

function LeaveQuestion({ isShownOnce, leave }: { isShownOnce: boolean; leave: () => void }): ReactNode {
  const close = use(CloseDialog);
  function agree(): void {
    close();
    leave();
  }
  return (
    <Dialog title={isShownOnce ? 'Have you stored it?' : 'Discard your changes?'}>
      <p className="question">{isShownOnce ? 'Keyloft cannot show it again.' : 'They have not been saved.'}</p>
      <div className="row end">
        <Button id={STAY} onClick={close}>
          {isShownOnce ? 'Go back' : 'Keep editing'}
        </Button>
        <Button kind="danger" onClick={agree}>
          {isShownOnce ? 'Close it for good' : 'Discard'}
        </Button>
      </div>
    </Dialog>
  );
}
