// What operators, clocks and background work leave in a store.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import pg from 'pg';
import { createClient } from '../../client/sdk/index.ts';
import { archiveAudit } from '../../server/admin/archive/archive-audit.ts';
import { jobs } from '../../server/app/jobs.ts';
import { pauseRestored } from '../../server/features/restore/pause.ts';
import { secondsAfter } from '../../server/platform/clock.ts';
import { runIfDue } from '../../server/platform/jobs/runner.ts';
import { scratchFolder } from '../support/server-process.ts';

/** Moves the clock on to `now`, and every earlier audit entry to an archive, whose bytes it gives. */
export async function archiveSoFar({ services, time, now }) {
  time.now = now;
  await using scratch = await scratchFolder();
  const path = join(scratch.path, 'archive');
  await archiveAudit(services, now, path, () => {});
  return await readFile(path);
}

/** One entry from a clock that is ahead. The next entry marks it. */
export async function misdate({ owner, project, time, now }) {
  time.now = secondsAfter(now, 600);
  await owner.secrets.read({ project, env: 'dev', key: 'EMPTY' });
  time.now = now;
}

/** Runs every job. Then it pauses the store as a restore does, so that whoever opens it sets nothing off. */
export async function finishUpkeep({ services, now }) {
  const { signal } = new AbortController();
  await services.db.pool.query('update trusted_time set at = $1', [now]);
  for (const job of jobs) {
    await runIfDue(services, job, signal);
    await job.run(services, signal);
  }
  await pauseRestored(services.db.pool, now);
}

/** Holds the team's chain while a value is read, so that the read's entry waits until this is disposed of. */
export async function leaveEntryWaiting(databaseUrl, { public_url, team }) {
  const api = createClient({ url: public_url, token: team.access_token });
  const { chain_id } = await api.audit.checkpoint();
  const client = new pg.Client(databaseUrl);
  await client.connect();
  await client.query('begin');
  await client.query('select from audit_heads where chain_id = $1 for update', [chain_id]);
  await api.secrets.read({ project: team.project, env: 'dev', key: 'UNDELIVERED' });
  return { [Symbol.asyncDispose]: () => client.end() };
}
