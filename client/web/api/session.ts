import { type Client, createClient } from '../../sdk/index.ts';
import { createStore } from '../ui/store.ts';
import { awaitingLogin, unsavedWork } from '../ui/unsaved.ts';

/** A login without its refresh token, which only the cookie holds. */
type WebSession = Omit<Awaited<ReturnType<Client['auth']['refresh']>>, 'refresh_token'>;

/**
 * The id of whoever is logged in, null for nobody, and undefined until the server has said.
 * While `awaitingLogin`, it is still the person whose work is kept. Any change of it drops all that the console holds.
 */
export const currentUser = createStore<string | null | undefined>(undefined);

/** Holds the access token, which is kept nowhere else. It is replaced whenever the login changes. */
export let api: Client = clientFor(undefined);

const otherTabs = new BroadcastChannel('keyloft.session');
otherTabs.addEventListener('message', () => void resumeSession().catch(() => adopt(undefined)));

/** Whether a person has done anything in this tab since its last refresh. Loading the page counts. */
let isUsed = true;
/** Whether the last refresh left the login's end where it was. */
let isRunningOut = false;

for (const type of ['pointerdown', 'keydown', 'wheel'])
  addEventListener(type, noteUse, { capture: true, passive: true });

function noteUse(): void {
  isUsed = true;
  if (!isRunningOut) return;
  isRunningOut = false;
  // The login could end before the next refresh is due. If this fails, that one still tells of the use.
  resumeSession().catch(() => {});
}

/** The console polls by itself, which must not keep the login of an abandoned tab alive. */
async function renew(): Promise<WebSession | undefined> {
  const idle = !isUsed;
  const session = await post('/session/refresh', { idle });
  if (!idle) isUsed = false;
  isRunningOut = idle && session !== undefined;
  return session;
}

/** Continues the login in the cookie, if there is one. */
export async function resumeSession(): Promise<void> {
  adopt(await renew());
}

/** Hands a new login's refresh token over to the cookie. */
export async function startSession({ refresh_token }: { refresh_token: string }): Promise<void> {
  adopt(await post('/session', { refresh_token }));
  otherTabs.postMessage('changed');
}

export async function endSession(): Promise<void> {
  await post('/session/logout');
  currentUser.set(null);
  adopt(undefined);
  otherTabs.postMessage('changed');
}

function adopt(session: WebSession | undefined): void {
  api = clientFor(session);
  const user = session?.user.id ?? null;
  const keepsWork = !user && Boolean(currentUser.get()) && unsavedWork.get().length > 0;
  if (!keepsWork && user !== currentUser.get()) currentUser.set(user);
  if (keepsWork !== awaitingLogin.get()) awaitingLogin.set(keepsWork);
}

function clientFor(session: WebSession | undefined): Client {
  async function refresh(): Promise<string | undefined> {
    const next = await renew();
    if (next?.user.id === session?.user.id) return next?.access_token;
    // What one person began is never finished as another.
    adopt(next);
    return undefined;
  }
  return createClient({ url: location.origin, token: session?.access_token, refresh });
}

/**
 * Sending a spent refresh token ends the login. So tabs take turns where the browser has locks, and `keepalive`
 * lets the new cookie arrive even if the page is left meanwhile.
 */
async function post(path: string, body: object = {}): Promise<WebSession | undefined> {
  const headers = { 'content-type': 'application/json' };
  const send = (): Promise<Response> =>
    fetch(path, { method: 'POST', headers, body: JSON.stringify(body), keepalive: true });
  const response = await (window.isSecureContext ? navigator.locks.request('keyloft.session', send) : send()).catch(
    () => {
      throw new Error(`Cannot reach ${location.origin}.`);
    },
  );
  if (response.status === 204) return undefined;
  if (response.ok) return (await response.json()) as WebSession;
  const refusal = (await response.json().catch(() => ({}))) as { error?: { message?: string } };
  throw new Error(refusal.error?.message ?? `The server answered with status ${response.status}.`);
}
