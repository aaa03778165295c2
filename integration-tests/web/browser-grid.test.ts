// The journeys are gathered in one file so that they share one browser.
import { afterAll, describe } from 'vitest';
import { serveKeyloft } from '../support/keyloft.ts';
import { lacks } from '../support/system-tools.ts';
import { CHROMIUM, closeBrowser } from './browser.ts';
import { gridEditingJourneys } from './journeys/grid-editing.ts';
import { gridHistoryJourneys } from './journeys/grid-history.ts';
import { gridMarksJourneys } from './journeys/grid-marks.ts';
import { gridProposalJourneys } from './journeys/grid-proposals.ts';
import { gridSafetyJourneys } from './journeys/grid-safety.ts';
import { gridTeamworkJourneys } from './journeys/grid-teamwork.ts';
import { productionJourneys } from './journeys/production.ts';

const keyloft = await serveKeyloft();

describe.skipIf(lacks('Chromium', CHROMIUM))('the grid in Chromium', () => {
  afterAll(closeBrowser);
  gridSafetyJourneys(keyloft);
  gridMarksJourneys(keyloft);
  gridEditingJourneys(keyloft);
  gridHistoryJourneys(keyloft);
  gridProposalJourneys(keyloft);
  gridTeamworkJourneys(keyloft);
  productionJourneys(keyloft);
});
