import { useEffect, useEffectEvent, useState } from 'react';

/** Whether a key or a paste is meant for the page, and not for a field or a dialog. */
export function isForPage({ target }: Event): boolean {
  const inField =
    target instanceof Element && target.matches('input:not([type="checkbox"], [type="radio"]), textarea, select');
  return !inField && !document.querySelector('dialog[open]');
}

/** Takes a file that is dropped anywhere on the page, or text that is pasted on it. Gives whether a file is hovering. */
export function useDroppedEnv(receive: ((source: File | string) => void) | undefined): boolean {
  const [hovering, setHovering] = useState(false);

  const onDrag = useEffectEvent((event: DragEvent): void => {
    if (!receive || document.querySelector('dialog[open]') || !event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    setHovering(event.type === 'dragover');
    const [file] = event.dataTransfer.files;
    if (event.type === 'drop' && file) receive(file);
  });
  const onPaste = useEffectEvent((event: ClipboardEvent): void => {
    const source = event.clipboardData?.files[0] ?? event.clipboardData?.getData('text/plain');
    if (!receive || !source || event.defaultPrevented || !isForPage(event)) return;
    event.preventDefault();
    receive(source);
  });

  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    for (const type of ['dragover', 'dragleave', 'drop'] as const)
      addEventListener(type, (event) => onDrag(event), { signal });
    addEventListener('paste', (event) => onPaste(event), { signal });
    return () => listening.abort();
  }, []);
  return hovering;
}
