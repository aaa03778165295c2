import { Check, Copy, TriangleAlert } from 'lucide-react';
import { type ReactNode, useEffect, useState, useSyncExternalStore } from 'react';
import { Button, IconButton } from './button.tsx';
import { copyText } from './clipboard.ts';
import { awaitingLogin } from './unsaved.ts';

const FEEDBACK_MS = 2000;
const ICONS = { Copy, Copied: Check, 'Copying failed': TriangleAlert };

export function CopyButton({ text, compact }: { text: string; compact?: boolean }): ReactNode {
  const [caption, setCaption] = useState<keyof typeof ICONS>('Copy');
  useEffect(() => {
    const timer = caption === 'Copy' ? undefined : setTimeout(() => setCaption('Copy'), FEEDBACK_MS);
    return () => clearTimeout(timer);
  }, [caption]);
  const copy = (): void =>
    void copyText(text).then(
      () => setCaption('Copied'),
      () => setCaption('Copying failed'),
    );
  if (compact) return <IconButton label={caption} icon={ICONS[caption]} onClick={copy} />;
  return (
    <Button kind="primary" icon={ICONS[caption]} aria-live="polite" onClick={copy}>
      {caption}
    </Button>
  );
}

/** One line to paste elsewhere. */
export function Command({ text }: { text: string }): ReactNode {
  return (
    <div className="command">
      <code>{text}</code>
      <CopyButton text={text} compact />
    </div>
  );
}

/** Exact text, which the keyboard can scroll and page translators leave alone. */
export function Plaintext({ text }: { text: string }): ReactNode {
  if (useSyncExternalStore(awaitingLogin.subscribe, awaitingLogin.get)) return null;
  return (
    <pre className="plaintext" translate="no" tabIndex={0}>
      {text === '' ? <span className="muted">(empty)</span> : text}
    </pre>
  );
}
