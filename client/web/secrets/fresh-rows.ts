import { focusManager } from '@tanstack/react-query';
import { useEffect, useEffectEvent } from 'react';
import { cache } from '../api/cache.ts';
import { secretListQuery, touchKeys } from '../api/secret-list.ts';
import type { Project } from '../api/types.ts';

const POLL_MS = 15_000;

/**
 * Keeps up with teammates while the tab is shown. Revisions name the keys whose values changed. A description, a date,
 * a target or a gap makes no revision, so the keys in view are fetched again too.
 */
export function useFreshRows(project: Project, keysInView: string[]): void {
  const refresh = useEffectEvent((): void => {
    if (!focusManager.isFocused()) return;
    touchKeys(project, keysInView);
    // The project gives the grid's columns, and the versions are those of an open drawer.
    for (const queryKey of [secretListQuery(project).queryKey, ['project'], ['versions']])
      void cache.refetchQueries({ queryKey, type: 'active' }, { cancelRefetch: false });
  });
  useEffect(() => {
    const timer = setInterval(() => refresh(), POLL_MS);
    const stopWatching = focusManager.subscribe(() => refresh());
    return () => {
      clearInterval(timer);
      stopWatching();
    };
  }, []);
}
