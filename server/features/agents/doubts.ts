// Between meeting a run of a value and recording the trip, a caller with several requests under way could tell the right
// guess by its silence, and go on guessing. So meanwhile this node releases no reply to anyone who uses that secret.

const bySecret = new Map<string, Set<Promise<void>>>();

export interface Doubt extends Disposable {
  /** Does nothing while it is raised already. */
  raise(): void;
  settle(): void;
}

export function doubtAbout(secretId: string): Doubt {
  let raised: PromiseWithResolvers<void> | undefined;
  function raise(): void {
    raised ??= Promise.withResolvers();
    bySecret.set(secretId, (bySecret.get(secretId) ?? new Set()).add(raised.promise));
  }
  function settle(): void {
    if (!raised) return;
    const all = bySecret.get(secretId);
    all?.delete(raised.promise);
    if (all?.size === 0) bySecret.delete(secretId);
    raised.resolve();
    raised = undefined;
  }
  return { raise, settle, [Symbol.dispose]: settle };
}

/** Resolves once the doubts that are raised now are settled. */
export async function doubtsSettled(secretId: string): Promise<void> {
  const raised = bySecret.get(secretId);
  if (raised) await Promise.all(raised);
}
