import { Component, createContext, type ReactNode, Suspense, useSyncExternalStore } from 'react';
import { createStore } from './store.ts';
import { toastError } from './toast.tsx';

const stack = createStore<{ id: number; dialog: ReactNode; close: () => void }[]>([]);
let lastId = 0;

/** What `CloseDialog` gives outside any dialog. */
export const ON_PAGE = (): void => {};

/** Closes the dialog that the component is in. */
export const CloseDialog = createContext(ON_PAGE);

/** Shows a dialog above any that are open, and may be given a lazy component. Closing it drops all that it holds. */
export function openDialog(dialog: ReactNode): void {
  const id = ++lastId;
  const close = (): void => stack.set(stack.get().filter((open) => open.id !== id));
  stack.set([...stack.get(), { id, dialog, close }]);
}

export function closeDialogs(): void {
  stack.set([]);
}

/** Closes a dialog that fails, or whose code cannot be fetched, so that the work below it stays. It has to be a class. */
class Contained extends Component<{ close: () => void; children: ReactNode }, { hasFailed: boolean }> {
  override state = { hasFailed: false };

  static getDerivedStateFromError(): { hasFailed: boolean } {
    return { hasFailed: true };
  }

  override componentDidCatch(): void {
    toastError(new Error('That could not be shown. Save your work, and reload the page.'));
    this.props.close();
  }

  override render(): ReactNode {
    return !this.state.hasFailed && this.props.children;
  }
}

export function DialogStack(): ReactNode {
  return useSyncExternalStore(stack.subscribe, stack.get).map(({ id, dialog, close }) => (
    <CloseDialog key={id} value={close}>
      <Contained close={close}>
        <Suspense>{dialog}</Suspense>
      </Contained>
    </CloseDialog>
  ));
}
