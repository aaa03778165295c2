import { compareEnvironments } from './compare-environments.ts';
import { createSecrets } from './create-many.ts';
import { listDue } from './due.ts';
import { listGaps, markGaps } from './gaps.ts';
import { listSecrets } from './list-secrets.ts';
import { promoteSecrets } from './promote.ts';
import { pushSecrets } from './push-secrets.ts';
import { pullSecrets, readSecret, resolveAliases } from './read-secrets.ts';
import { searchKeys } from './search-keys.ts';
import { listVersions, restoreVersion } from './versions.ts';
import { createSecret, deleteSecret, rotateSecret, updateSecret } from './write-secret.ts';

export const secretProcedures = {
  list: listSecrets,
  listDue,
  search: searchKeys,
  read: readSecret,
  resolve: resolveAliases,
  pull: pullSecrets,
  push: pushSecrets,
  promote: promoteSecrets,
  compare: compareEnvironments,
  listGaps,
  markGaps,
  create: createSecret,
  createMany: createSecrets,
  rotate: rotateSecret,
  update: updateSecret,
  delete: deleteSecret,
};

export const versionProcedures = { listVersions, restoreVersion };
