import { use, useLayoutEffect } from 'react';
import { CloseDialog, ON_PAGE } from './dialog-stack.tsx';
import { createStore } from './store.ts';

/** Something that exists only in this tab. */
export interface Work {
  /** The `CloseDialog` of the dialog that it is in, or `ON_PAGE`. */
  place: () => void;
  /** An edit that is `saving` lets its own handler move on to another page. */
  state: 'edited' | 'saving' | 'shown once';
}

export const unsavedWork = createStore<Work[]>([]);

/** True from when a login ends over unsaved work until someone logs in. The work stays in memory, out of sight. */
export const awaitingLogin = createStore(false);

/**
 * While `isUnsaved`, Escape, Back, a link and a reload ask before they drop the work, and it outlasts an ended login.
 * Work on a page is not disturbed by a change of filter, or by opening one of the page's own items.
 */
export function useUnsaved(isUnsaved: boolean, state: Work['state'] = 'edited'): void {
  const place = use(CloseDialog);
  useLayoutEffect(() => {
    if (!isUnsaved) return undefined;
    const work = { place, state };
    unsavedWork.set([...unsavedWork.get(), work]);
    return () => unsavedWork.set(unsavedWork.get().filter((other) => other !== work));
  }, [isUnsaved, place, state]);
}

export const isInDialog = ({ place }: Pick<Work, 'place'>): boolean => place !== ON_PAGE;
