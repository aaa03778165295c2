import { KeyloftError } from '../../sdk/api/errors.ts';
import { FormDialog } from '../ui/dialog.tsx';
import { openDialog } from '../ui/dialog-stack.tsx';
import { Select } from '../ui/fields.tsx';

export type LinkChoice = 'keep' | 'detach';

/** Goes back to the past. If a link cannot be as it was, it asks what to do and goes again. */
export async function withLinkChoice(
  goBack: (links?: LinkChoice) => Promise<unknown>,
  production: boolean,
): Promise<void> {
  try {
    await goBack();
  } catch (error) {
    if (!(error instanceof KeyloftError && error.code.startsWith('link.'))) throw error;
    const keep = ['keep', 'Keep them, and follow the sources as they are now'] as const;
    openDialog(
      <FormDialog
        title="Some links cannot be as they were"
        action="Continue"
        production={production}
        onSubmit={({ text }) => goBack(text('links') as LinkChoice)}
      >
        <p>{error.message}</p>
        <Select
          label="Those links"
          name="links"
          options={[
            ...(error.code === 'link.source_moved' ? [keep] : []),
            ['detach', 'Detach them, with their old values as text'],
          ]}
        />
      </FormDialog>,
    );
  }
}
