import { useEffect, useRef, useState } from 'react';

export const SHOWN_MS = 30_000;

interface Glimpse<Shown> {
  /** Undefined while hidden. */
  shown: Shown | undefined;
  show: () => void;
  toggle: () => void;
}

/**
 * Shows something secret on demand. It lives in this state alone, and is dropped after half a minute, when the tab
 * is hidden, or when the component goes. Asking twice in a row reads once.
 */
export function useGlimpse<Shown>(read: () => Promise<Shown>, refused: (error: unknown) => void): Glimpse<Shown> {
  const [shown, setShown] = useState<Shown>();
  const isReading = useRef(false);
  useEffect(() => {
    if (shown === undefined) return undefined;
    const hide = (): void => setShown(undefined);
    const timer = setTimeout(hide, SHOWN_MS);
    document.addEventListener('visibilitychange', hide);
    return () => {
      clearTimeout(timer);
      document.removeEventListener('visibilitychange', hide);
    };
  }, [shown]);

  function show(): void {
    if (isReading.current) return;
    isReading.current = true;
    void read()
      .then(setShown, refused)
      .finally(() => (isReading.current = false));
  }
  return { shown, show, toggle: () => (shown === undefined ? show() : setShown(undefined)) };
}
