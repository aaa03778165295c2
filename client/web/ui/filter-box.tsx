import type { ReactNode } from 'react';
import { useAddressState } from './address-state.ts';
import { VERBATIM } from './fields.tsx';

/** Sets `?q=`, which `useFilter` reads. */
export function FilterBox({ label }: { label: string }): ReactNode {
  const [text, setText] = useAddressState('q');
  return (
    <input
      type="search"
      className="input filter-box"
      aria-label={label}
      placeholder={label}
      value={text}
      onChange={({ target }) => setText(target.value)}
      {...VERBATIM}
    />
  );
}

/** Gives a test for whether the texts of an item hold every word of the filter. */
export function useFilter(): (...texts: (string | null)[]) => boolean {
  const words = useAddressState('q')[0].toLowerCase().split(/\s+/);
  return (...texts) => words.every((word) => texts.some((text) => text?.toLowerCase().includes(word)));
}
