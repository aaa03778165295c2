import { type Editor, loadSecrets } from './store/environment-editor.ts';
import { openValue } from './store/sealed-values.ts';
import { partsOf } from './store/template.ts';
import { recordLooseSpans } from './value-spans.ts';

/**
 * A template's own text may hold a password, which the author and the viewers of a change request know. It has a value
 * for exposure reports only once the request is applied.
 */
export async function recordAppliedLinks(editor: Editor, changeId: string, keys: string[]): Promise<void> {
  if (keys.length === 0) return;
  const withText = (await loadSecrets(editor, { keys }))
    .map((secret) => ({ ...secret, value: openValue(editor.dataKey, secret, secret.ciphertext) }))
    .filter(({ value, link }) => !partsOf(value, link).includes(value));
  await recordLooseSpans(editor.call, editor.permit.project.id, changeId, withText);
}
