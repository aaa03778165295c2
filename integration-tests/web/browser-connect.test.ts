// Giving programs access, and following what they do. The journeys share one browser.
import { afterAll, describe } from 'vitest';
import { serveKeyloft } from '../support/keyloft.ts';
import { lacks } from '../support/system-tools.ts';
import { CHROMIUM, closeBrowser } from './browser.ts';
import { apiKeyJourneys } from './journeys/api-keys.ts';
import { auditJourneys } from './journeys/audit.ts';
import { connectJourneys } from './journeys/connect.ts';
import { databaseSetupJourneys } from './journeys/database-setup.ts';
import { firstRunJourneys } from './journeys/first-run.ts';
import { notificationsJourneys } from './journeys/notifications.ts';
import { targetsJourneys } from './journeys/targets.ts';

const keyloft = await serveKeyloft();

describe.skipIf(lacks('Chromium', CHROMIUM))('in Chromium', () => {
  afterAll(closeBrowser);
  apiKeyJourneys(keyloft);
  auditJourneys(keyloft);
  connectJourneys(keyloft);
  firstRunJourneys(keyloft);
  targetsJourneys(keyloft);
  notificationsJourneys(keyloft);
  databaseSetupJourneys(keyloft);
});
