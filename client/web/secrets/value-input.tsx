import { type ClipboardEvent, type ComponentProps, type ReactNode, useState } from 'react';
import { flushSync } from 'react-dom';
import { Check, TextArea } from '../ui/fields.tsx';
import type { Entries } from '../ui/form.tsx';
import { applyEdit, displayed, invisibleParts, splice } from './exact-text.ts';

interface ValueInputProps {
  label: string;
  value: string;
  onChange: (value: string) => void;
}

const list = new Intl.ListFormat('en');

/** The props that keep a textarea from altering any line ending or whitespace. */
export function exactText(value: string, onChange: (value: string) => void): ComponentProps<'textarea'> {
  function paste(event: ClipboardEvent<HTMLTextAreaElement>): void {
    const pasted = event.clipboardData.getData('text/plain');
    // Where the browser's own paste is exact it is left to do it, which keeps undo working.
    if (!(pasted + value).includes('\r')) return;
    event.preventDefault();
    const area = event.currentTarget;
    const caret = area.selectionStart + displayed(pasted).length;
    flushSync(() => onChange(splice(value, area.selectionStart, area.selectionEnd, pasted)));
    area.setSelectionRange(caret, caret);
  }

  return {
    value: displayed(value),
    onChange: ({ target }) => onChange(applyEdit(value, target.value, target.selectionEnd)),
    onPaste: paste,
  };
}

export function ValueInput({ label, value, onChange }: ValueInputProps): ReactNode {
  const invisible = invisibleParts(value);
  return (
    <TextArea
      label={label}
      hint={
        invisible.length > 0 ? `It has ${list.format(invisible)}, which will be kept.` : 'Kept exactly as it is here.'
      }
      {...exactText(value, onChange)}
    />
  );
}

/** An empty value is more often a slip than meant. So `check` refuses one, until the box that is then in `field` is ticked. */
export function useEmptyGuard(value: string | undefined): { check: (entries: Entries) => void; field: ReactNode } {
  const [wasRefused, setWasRefused] = useState(false);
  return {
    check({ checked }) {
      if (value !== '' || checked('empty')) return;
      setWasRefused(true);
      throw new Error('The value is empty. Enter one, or confirm that it is meant to be.');
    },
    field: wasRefused && value === '' && <Check label="Save an empty value" name="empty" />,
  };
}
