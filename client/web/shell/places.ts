import { Building2, FolderLock, House, Inbox, KeyRound, type LucideIcon, ScrollText, Send } from 'lucide-react';
import type { ComponentType } from 'react';
import { isAdmin, isMember, leadsAny } from '../api/rights.ts';
import type { Me } from '../api/types.ts';
import { HomePage } from '../home/home-page.tsx';
import { ProjectsPage } from '../projects/projects-page.tsx';
import { onDemand } from './on-demand.ts';

export interface Place {
  /** The server must serve it too: see server/surfaces/web.ts. */
  path: string;
  /** Matches the addresses of its items too. */
  pattern?: RegExp;
  label: string;
  /** Other words that find it in a search. */
  also?: string;
  page: ComponentType;
  openTo: (me: Me) => boolean;
}

/** One entry of the sidebar. Its places are tabs. */
export interface Area {
  label: string;
  icon: LucideIcon;
  places: Place[];
}

const alone = (icon: LucideIcon, place: Place): Area => ({ label: place.label, icon, places: [place] });

const AREAS: Area[] = [
  alone(House, { path: '/', label: 'Home', page: HomePage, openTo: isMember }),
  alone(Inbox, {
    path: '/approvals',
    pattern: /^\/(?:approvals(?:\/[^/]+)?|changes\/[^/]+)\/?$/,
    label: 'Inbox',
    also: 'approvals change requests',
    page: onDemand('InboxPage', () => import('../inbox/inbox-page.tsx')),
    openTo: isMember,
  }),
  alone(FolderLock, { path: '/projects', label: 'Projects', page: ProjectsPage, openTo: isMember }),
  alone(Send, {
    path: '/shares',
    label: 'Shares',
    also: 'one-time links',
    page: onDemand('SharesPage', () => import('../shares/shares-page.tsx')),
    openTo: () => true,
  }),
  {
    label: 'Access',
    icon: KeyRound,
    places: [
      {
        path: '/keys',
        label: 'API keys',
        also: 'tokens credentials',
        page: onDemand('KeysPage', () => import('../keys/keys-page.tsx')),
        openTo: isMember,
      },
      {
        path: '/trusts',
        label: 'Trusts',
        also: 'issuers oidc workloads',
        page: onDemand('TrustsPage', () => import('../trusts/trusts-page.tsx')),
        openTo: leadsAny,
      },
      {
        path: '/roles',
        label: 'Roles',
        also: 'scopes',
        page: onDemand('RolesPage', () => import('../keys/roles-page.tsx')),
        openTo: isAdmin,
      },
    ],
  },
  {
    label: 'Audit',
    icon: ScrollText,
    places: [
      {
        path: '/audit',
        label: 'Audit log',
        page: onDemand('AuditPage', () => import('../audit/audit-page.tsx')),
        openTo: leadsAny,
      },
      {
        path: '/exposure',
        label: 'Exposure',
        also: 'who knows due',
        page: onDemand('ExposurePage', () => import('../exposure/exposure-page.tsx')),
        openTo: leadsAny,
      },
      {
        path: '/offboarding',
        label: 'Offboarding',
        also: 'someone leaves',
        page: onDemand('OffboardingPage', () => import('../exposure/offboarding-page.tsx')),
        openTo: leadsAny,
      },
    ],
  },
  {
    label: 'Organisation',
    icon: Building2,
    places: [
      {
        path: '/users',
        label: 'Users',
        also: 'people invite',
        page: onDemand('UsersPage', () => import('../people/users-page.tsx')),
        openTo: isAdmin,
      },
      {
        path: '/sign-on',
        label: 'Sign-on',
        also: 'single sso scim second factor',
        page: onDemand('SignOnPage', () => import('../people/sign-on-page.tsx')),
        openTo: isAdmin,
      },
      {
        path: '/notifications',
        label: 'Notifications',
        also: 'webhooks chat slack',
        page: onDemand('NotificationsPage', () => import('../notifications/notifications-page.tsx')),
        openTo: leadsAny,
      },
      {
        path: '/organisation',
        label: 'General',
        also: 'settings guests',
        page: onDemand('OrganisationPage', () => import('../people/organisation-page.tsx')),
        openTo: isAdmin,
      },
    ],
  },
];

export const ACCOUNT: Place = {
  path: '/account',
  label: 'Your account',
  also: 'password passkeys authenticator logins',
  page: onDemand('AccountPage', () => import('../account/account-page.tsx')),
  openTo: () => true,
};

const PLACES = [...AREAS.flatMap(({ places }) => places), ACCOUNT];

/** A project, one of its tabs, or one of its secrets. */
export const PROJECT_ADDRESS = /^\/projects\/(?<name>[^/]+)(?:\/secrets\/[^/]+\/[^/]+|\/(?<tab>[^/]+))?\/?$/;

export function placeAt(address: string): Place | undefined {
  return PLACES.find(({ path, pattern }) => pattern?.test(address) ?? (address === path || address === `${path}/`));
}

/** An area of which only one place is open to the person takes that place's name. */
export function areasOpenTo(me: Me): Area[] {
  return AREAS.flatMap((area) => {
    const places = area.places.filter((place) => place.openTo(me));
    const [first, second] = places;
    return first ? [{ ...area, places, label: second ? area.label : first.label }] : [];
  });
}
