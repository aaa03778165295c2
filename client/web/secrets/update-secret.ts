import { type Client, KeyloftError } from '../../sdk/index.ts';
import { shownSecrets } from '../api/queries.ts';
import { touchKeys } from '../api/secret-list.ts';
import { api } from '../api/session.ts';
import type { Target } from '../api/types.ts';
import { placeOf, type SecretProps } from './read-value.ts';

type Change = Omit<Parameters<Client['secrets']['update']>[0], keyof ReturnType<typeof placeOf>>;

/** Saves a change. If it names what it began from, `ifOvertaken` is the error for when that no longer holds. */
export async function updateSecret(at: SecretProps, change: Change, ifOvertaken?: string): Promise<void> {
  try {
    await api.secrets.update({ ...placeOf(at), ...change });
  } catch (error) {
    const isOvertaken = ifOvertaken && error instanceof KeyloftError && error.code === 'revision.conflict';
    throw isOvertaken ? new Error(ifOvertaken) : error;
  } finally {
    touchKeys(at.project, [at.secret.key]);
  }
}

/** Starts from the list that the page shows now. A refusal refreshes that, so a second try builds on the newer one. */
export function changeTargets(at: SecretProps, change: (targets: Target[]) => Target[]): Promise<void> {
  const { key, targets } = shownSecrets(at.project)?.find(({ id }) => id === at.secret.id) ?? at.secret;
  return updateSecret(
    at,
    { targets: change(targets), base_targets: targets },
    `Someone changed the targets of ${key}, so nothing was saved. Try again to keep their change and add yours.`,
  );
}
