import type { ReactNode } from 'react';
import { CopyButton, Plaintext } from '../ui/copy.tsx';

/** Lines to paste, under a caption that says where. */
export function Snippet({ caption, text }: { caption: ReactNode; text: string }): ReactNode {
  return (
    <figure className="snippet">
      <figcaption>
        <span>{caption}</span>
        <CopyButton text={text} compact />
      </figcaption>
      <Plaintext text={text} />
    </figure>
  );
}
