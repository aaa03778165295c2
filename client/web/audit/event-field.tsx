import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { Field, VERBATIM } from '../ui/fields.tsx';

/** What the server takes as a part of an event type, or blank. */
const EVENT = /^[\w.]{0,100}$/;
const MISTYPED = 'Not applied. Use up to 100 letters, digits, dots and underscores, as in secret.read or denied.';
const PAUSE_MS = 300;

interface EventFieldProps {
  value: string;
  onChange: (value: string) => void;
  offered: string[];
}

/** It applies what is typed after a pause, or at once on Enter. */
export function EventField({ value, onChange, offered }: EventFieldProps): ReactNode {
  // What was typed counts only while the filter is still the one that it was typed over, or the one that it made.
  const [draft, setDraft] = useState({ over: value, text: value });
  if (draft.over !== value) setDraft({ over: value, text: draft.text.trim() === value ? draft.text : value });
  const typed = draft.text.trim();
  const isValid = EVENT.test(typed);
  const isNew = isValid && typed !== value;

  const applyLater = useEffectEvent(onChange);
  useEffect(() => {
    const timer = isNew ? setTimeout(() => applyLater(typed), PAUSE_MS) : undefined;
    return () => clearTimeout(timer);
  }, [isNew, typed]);

  return (
    <>
      <Field
        label="Event"
        type="search"
        list="events"
        placeholder="read, denied…"
        hint={!isValid && MISTYPED}
        aria-invalid={!isValid}
        value={draft.text}
        onChange={({ target }) => setDraft({ over: value, text: target.value })}
        onKeyDown={({ key }) => key === 'Enter' && isNew && onChange(typed)}
        {...VERBATIM}
      />
      <datalist id="events">
        {offered.map((event) => (
          <option key={event}>{event}</option>
        ))}
      </datalist>
    </>
  );
}
