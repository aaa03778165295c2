import { newShare } from '../../support/shares.ts';
import { SHARERS } from '../groups.ts';
import { strangersShare } from '../inputs.ts';
import { table } from '../table.ts';

const { rows, row, open } = table();

export { rows };

open('shares.info');
open('shares.claim', async (scene) => ({ ...(await strangersShare(scene)), claim: 'AAAA' }), 'share.not_found');
row('shares.create', [...SHARERS, 'anonymous'], () => newShare().body);
for (const step of ['list', 'check']) row(`shares.${step}`, SHARERS);
for (const step of ['get', 'burn']) row(`shares.${step}`, SHARERS, strangersShare, { gets: 'share.not_found' });
