// The browser's part in single sign-on. Only this tab holds the attempt, so no other browser can be made to finish it.
// This is the console's one use of web storage: an attempt is sealed, and with a CA it is too long for a cookie.
import { api, resumeSession, startSession } from '../api/session.ts';

const ATTEMPT = 'keyloft.attempt';
const ORGANISATION = 'keyloft.organisation';

/** The one that the address names, or else the one that this browser last signed on to. */
export function wantedOrganisation(): string | undefined {
  return new URLSearchParams(location.search).get('org') ?? localStorage.getItem(ORGANISATION) ?? undefined;
}

export async function goToProvider(
  started: Promise<{ url: string; attempt: string }>,
  back = location.pathname + location.search,
): Promise<void> {
  const { url, attempt } = await started;
  sessionStorage.setItem(ATTEMPT, JSON.stringify({ attempt, back }));
  location.assign(url);
}

/** Gives the page to go back to. */
export async function finishSignOn(): Promise<string> {
  const held = sessionStorage.getItem(ATTEMPT);
  const { pathname: path, search: query } = location;
  sessionStorage.removeItem(ATTEMPT);
  history.replaceState(null, '', path);
  if (!held) throw new Error('No sign-on was started in this tab.');
  const { attempt, back } = JSON.parse(held) as Record<'attempt' | 'back', string>;
  await resumeSession();
  const login = await api.sso.finish({ attempt, path, query });
  localStorage.setItem(ORGANISATION, login.user.org_id);
  await startSession(login);
  return back;
}
