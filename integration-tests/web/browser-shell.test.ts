// What surrounds the pages: unsaved work, finding one's way, the inbox, the home page and offboarding.
import { afterAll, describe } from 'vitest';
import { serveKeyloft } from '../support/keyloft.ts';
import { lacks } from '../support/system-tools.ts';
import { CHROMIUM, closeBrowser } from './browser.ts';
import { homeJourneys } from './journeys/home.ts';
import { inboxJourneys } from './journeys/inbox.ts';
import { navigationJourneys } from './journeys/navigation.ts';
import { offboardingJourneys } from './journeys/offboarding.ts';
import { unsavedJourneys } from './journeys/unsaved.ts';

const keyloft = await serveKeyloft();

describe.skipIf(lacks('Chromium', CHROMIUM))('in Chromium', () => {
  afterAll(closeBrowser);
  unsavedJourneys(keyloft);
  navigationJourneys(keyloft);
  inboxJourneys(keyloft);
  homeJourneys(keyloft);
  offboardingJourneys(keyloft);
});
