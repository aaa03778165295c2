import type { MigrationObject } from '@mikro-orm/postgresql';
import { Core } from './0001-core.ts';
import { Targets } from './0002-targets.ts';
import { Shares } from './0003-shares.ts';
import { References } from './0004-references.ts';
import { Jobs } from './0005-jobs.ts';
import { Upkeep } from './0006-upkeep.ts';
import { Lanes } from './0007-lanes.ts';
import { Workloads } from './0008-workloads.ts';
import { People } from './0009-people.ts';
import { Workflows } from './0010-workflows.ts';
import { Databases } from './0011-databases.ts';
import { Tripwires } from './0012-tripwires.ts';
import { OAuth } from './0013-oauth.ts';
import { Gaps } from './0014-gaps.ts';
import { Restore } from './0015-restore.ts';

/** In the order of application. A released migration is never edited: add another. */
export const migrations: MigrationObject[] = [
  { name: '0001-core', class: Core },
  { name: '0002-targets', class: Targets },
  { name: '0003-shares', class: Shares },
  { name: '0004-references', class: References },
  { name: '0005-jobs', class: Jobs },
  { name: '0006-upkeep', class: Upkeep },
  { name: '0007-lanes', class: Lanes },
  { name: '0008-workloads', class: Workloads },
  { name: '0009-people', class: People },
  { name: '0010-workflows', class: Workflows },
  { name: '0011-databases', class: Databases },
  { name: '0012-tripwires', class: Tripwires },
  { name: '0013-oauth', class: OAuth },
  { name: '0014-gaps', class: Gaps },
  { name: '0015-restore', class: Restore },
];
