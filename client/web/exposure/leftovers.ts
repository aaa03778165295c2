// What a person set up that goes on receiving values, and what can be done about each.
import { paginate } from '../../sdk/index.ts';
import { api } from '../api/session.ts';
import type { Leftovers } from '../api/types.ts';
import { secretAddress } from '../ui/addresses.ts';
import { showOnce } from '../ui/dialog.tsx';

export interface Remedy {
  action: string;
  consequence: string;
  run: () => Promise<unknown>;
}

export interface Leftover {
  id: string;
  what: string;
  /** Where it applies, if that is not one environment. */
  scope?: string;
  place?: { project: string; env: string };
  /** For a credential: the environments that it is confined to, or null for all. */
  environments?: () => Promise<string[] | null>;
  address: string;
  remedies: Remedy[];
  advice?: string;
}

const STOPS = 'Whatever uses it will fail.';

const revoke = (run: Remedy['run'], consequence = STOPS): Remedy => ({ action: 'Revoke', consequence, run });
const adopt = (run: Remedy['run']): Remedy => ({
  action: 'Adopt',
  consequence: 'It stays as it is, and counts as yours.',
  run,
});

function rotate(id: string): Remedy {
  return {
    action: 'Rotate',
    consequence: 'The old API key stops at once, and you get a new one to put in its place.',
    async run() {
      const { plaintext_key } = await api.keys.rotate({ id });
      showOnce('Your new API key', 'Give it to the program as KEYLOFT_TOKEN.', plaintext_key);
    },
  };
}

async function unbind({ project, env, key, target }: Leftovers['targets'][number]): Promise<void> {
  for await (const { key: found, targets } of paginate(api.secrets.list, { project, env })) {
    if (found !== key) continue;
    const others = targets.filter((one) => JSON.stringify(one) !== JSON.stringify(target));
    await api.secrets.update({ project, env, key, targets: others, base_targets: targets });
    return;
  }
}

async function environmentsOfTrust(id: string): Promise<string[] | null> {
  for await (const trust of paginate(api.trusts.list, {})) if (trust.id === id) return trust.environments;
  return null;
}

export function listLeftovers(found: Leftovers): Leftover[] {
  return [
    ...found.keys.map(({ id, name, project, replaced }) => ({
      id,
      what: `API key ${name ?? id}`,
      scope: project ?? 'Every project',
      environments: async () => (await api.keys.get({ id })).environments,
      address: '/keys',
      remedies: [...(replaced ? [] : [rotate(id)]), revoke(() => api.keys.revoke({ id }))],
    })),
    ...found.trusts.map(({ id, name, project }) => ({
      id,
      what: `Trust ${name ?? id}`,
      scope: project ?? 'Every project',
      environments: () => environmentsOfTrust(id),
      address: '/trusts',
      remedies: [revoke(() => api.trusts.revoke({ id }))],
    })),
    ...found.issuers.map(({ id, name, issuer }) => ({
      id,
      what: `Issuer ${name}`,
      scope: issuer,
      address: '/trusts',
      advice: 'Adopt it only if they do not hold its signing keys.',
      remedies: [
        adopt(() => api.issuers.update({ id })),
        revoke(() => api.issuers.revoke({ id }), "Every trust of this issuer ends too, other people's included."),
      ],
    })),
    ...found.links.map(({ key, ...place }) => ({
      id: `link ${secretAddress({ ...place, key })}`,
      what: `Link ${key}`,
      place,
      address: secretAddress({ ...place, key }),
      remedies: [
        adopt(() => api.links.adopt({ ...place, key })),
        {
          action: 'Unlink',
          consequence: 'It keeps its value, and stops following its source.',
          run: () => api.links.unlink({ ...place, keys: [key] }),
        },
      ],
    })),
    ...found.leases.map(({ id, username, project, env }) => ({
      id,
      what: `Lease ${username}`,
      place: { project, env },
      address: `/projects/${project}/databases`,
      remedies: [revoke(() => api.leases.revoke({ id }))],
    })),
    ...found.databases.map(({ name, ...place }) => ({
      id: `database ${place.project} ${place.env} ${name}`,
      what: `Admin password of ${name}`,
      place,
      address: `/projects/${place.project}/databases`,
      advice: 'Change it in the database, and then here with keyloft databases update.',
      remedies: [],
    })),
    ...found.webhooks.map(({ id, origin, project }) => ({
      id,
      what: `Webhook to ${origin}`,
      scope: project ?? 'Every project',
      address: '/notifications',
      remedies: [
        { action: 'Remove', consequence: 'Nothing more is sent to it.', run: () => api.webhooks.remove({ id }) },
      ],
    })),
    ...found.targets.map((bound) => ({
      id: JSON.stringify(bound),
      what: `Target ${bound.target.tester === 'http' ? bound.target.url : bound.target.host} of ${bound.key}`,
      place: { project: bound.project, env: bound.env },
      address: secretAddress(bound),
      remedies: [
        { action: 'Unbind', consequence: 'The secret can no longer be sent there.', run: () => unbind(bound) },
      ],
    })),
  ];
}
