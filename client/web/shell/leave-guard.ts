// Asks before a link, Back or a reload drops unsaved work.
import type { AroundNavHandler } from 'wouter';
import { askBeforeLosing } from '../ui/dialog.tsx';
import { closeDialogs } from '../ui/dialog-stack.tsx';
import { awaitingLogin, isInDialog, unsavedWork, type Work } from '../ui/unsaved.ts';

/** A secret's address shows its project's grid, with a drawer over it. */
const pageOf = (path: string): string => path.replace(/^(\/projects\/[^/]+)\/secrets\/.*/, '$1');

/** Any change of path closes the dialogs. */
function lostBetween(from: URL, to: URL): Work[] {
  if (from.pathname === to.pathname) return [];
  return unsavedWork.get().filter((work) => isInDialog(work) || pageOf(from.pathname) !== pageOf(to.pathname));
}

export const guardLinks: AroundNavHandler = (navigate, to, options) => {
  const from = new URL(location.href);
  const lost = lostBetween(from, new URL(to, from)).filter(({ state }) => state !== 'saving');
  if (lost.length === 0 || options?.replace) return navigate(to, options);
  askBeforeLosing(lost, () => {
    closeDialogs();
    navigate(to, options);
  });
};

/** Call it before the first render, so that it hears of Back before the router does. */
export function guardHistory(): void {
  let shown = new URL(location.href);
  const note = (): void => {
    shown = new URL(location.href);
  };
  // The router sends these two.
  addEventListener('pushState', note);
  addEventListener('replaceState', note);

  addEventListener('popstate', (event) => {
    const lost = lostBetween(shown, new URL(location.href));
    if (lost.length === 0) return note();
    // Back cannot be refused. So the address is put back at once, before anything is drawn for the other one.
    event.stopImmediatePropagation();
    history.pushState(null, '', shown);
    if (awaitingLogin.get()) return;
    askBeforeLosing(lost, () => {
      closeDialogs();
      history.back();
    });
  });

  addEventListener('beforeunload', (event) => {
    if (unsavedWork.get().some(({ state }) => state !== 'saving')) event.preventDefault();
  });
}
