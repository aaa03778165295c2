import { expiringReplies, expiringWindows } from '../core/rpc/entities.ts';
import type { Services } from '../core/rpc/services.ts';
import { expiringReferences } from '../features/agents/entities.ts';
import { expiringApprovals } from '../features/approvals/entities.ts';
import { settleAudit } from '../features/audit/settle-job.ts';
import { expiringChanges } from '../features/changes/entities.ts';
import { watchLeases } from '../features/databases/end-leases.ts';
import { databaseFigures, expiringLeases } from '../features/databases/entities.ts';
import { watchRotations } from '../features/databases/rotate.ts';
import { followExposure } from '../features/exposure/follower.ts';
import { expiringDeviceRequests } from '../features/identity/devices/entities.ts';
import { expiringLogins, expiringRefreshTokens } from '../features/identity/logins/entities.ts';
import { expiringChallenges } from '../features/identity/passkeys/entities.ts';
import { expiringAccountTokens } from '../features/identity/passwords/entities.ts';
import { expiringRegistrations } from '../features/keys/entities.ts';
import { deliverEntries } from '../features/notifications/deliver.ts';
import { expiringOAuthTokens } from '../features/oauth/entities.ts';
import { pausedFigure } from '../features/restore/pause.ts';
import { purgeTrash } from '../features/retention/purge-trash.ts';
import { tellDue } from '../features/secrets/tell-due.ts';
import { expiringShares } from '../features/shares/entities.ts';
import { expiringRevocations } from '../features/workloads/entities.ts';
import type { Figure } from '../platform/jobs/figure.ts';
import type { Job } from '../platform/jobs/job.ts';
import { removeExpired } from '../platform/jobs/remove-expired.ts';
import { watchClock } from '../platform/jobs/trusted-time.ts';
import type { Watch } from '../platform/jobs/watch.ts';

/** All background work. */
export const jobs: Job<Services>[] = [
  watchClock,
  removeExpired([
    expiringAccountTokens,
    expiringApprovals,
    expiringChallenges,
    ...expiringChanges,
    expiringDeviceRequests,
    expiringLeases,
    expiringLogins,
    expiringOAuthTokens,
    expiringReferences,
    expiringRefreshTokens,
    expiringRegistrations,
    expiringReplies,
    expiringRevocations,
    expiringShares,
    expiringWindows,
  ]),
  purgeTrash,
  tellDue,
  settleAudit,
  followExposure,
];

/** Background work on other services. */
export const watches: Watch<Services>[] = [deliverEntries, watchLeases, watchRotations];

export const figures: Figure[] = [...databaseFigures, pausedFigure];
