// A fixture holds the addresses of other services, some of them sealed, so they cannot be changed when it is opened.
// They are fixed ports on loopback, which this process never connects to: it goes to a stand-in, or is refused.
import { Socket } from 'node:net';
import pg from 'pg';
import { watches } from '../../server/app/jobs.ts';
import { startProvider } from '../support/identity-provider.ts';
import { startHttpServer } from '../support/loopback-servers.ts';
import { sqlOn, startPostgres } from '../support/postgres.ts';

/** Released fixtures hold these, so none may change. */
export const PORTS = { keyloft: 4, provider: 6, receiver: 8, database: 10, api: 12 };
export const PUBLIC_URL = `http://localhost:${PORTS.keyloft}`;
export const [RECEIVER, API] = [PORTS.receiver, PORTS.api].map((port) => `http://127.0.0.1:${port}`);
export const DATABASE = { host: '127.0.0.1', port: PORTS.database, database: 'shop', role: 'shop_app' };
export const DATABASE_ADMIN = { user: 'shop_admin', password: 'the throw-away password of the admin' };

/** Until it is disposed of, a connection to one of `PORTS` goes where `routes` says. `asked` lists those ports. */
export function divertConnections() {
  const [routes, asked] = [new Map(), []];
  // oxlint-disable-next-line typescript/unbound-method -- it is called with its socket
  const { connect } = Socket.prototype;
  Socket.prototype.connect = function (...args) {
    const [first, ...rest] = args.flat();
    const options = typeof first === 'object' ? first : { port: first };
    const port = Number(options.port);
    if (!Object.values(PORTS).includes(port)) return connect.apply(this, args);
    asked.push(port);
    const listener = rest.find((one) => typeof one === 'function');
    if (routes.has(port))
      return connect.call(this, { ...options, host: '127.0.0.1', port: routes.get(port) }, listener);
    return this.destroy(Object.assign(new Error(`Nothing stands in for port ${port}.`), { code: 'ECONNREFUSED' }));
  };
  return { routes, asked, [Symbol.dispose]: () => void (Socket.prototype.connect = connect) };
}

function routed({ routes }, port, to, standIn) {
  routes.set(port, to);
  return {
    ...standIn,
    async [Symbol.asyncDispose]() {
      routes.delete(port);
      await standIn[Symbol.asyncDispose]();
    },
  };
}

/** An HTTP server that records its requests, and answers each with what `answer` gives. */
export async function standInForHttp(diversion, port, answer = () => '') {
  const server = await startHttpServer((request, response) =>
    response.setHeader('content-type', 'text/plain').end(answer(request)),
  );
  return routed(diversion, port, server.port, server);
}

export async function standInForProvider(diversion) {
  const provider = await startProvider({ url: PUBLIC_URL }, {}, `http://localhost:${PORTS.provider}`);
  return routed(diversion, PORTS.provider, provider.port, provider);
}

/** A real PostgreSQL with `DATABASE`, its admin, and the `logins` that Keyloft had made in it. */
export async function standInForDatabase(diversion, logins = []) {
  const postgres = await startPostgres();
  const { url } = postgres;
  const standIn = routed(diversion, PORTS.database, Number(new URL(url).port), {
    [Symbol.asyncDispose]: () => postgres.stop(),
  });
  const [{ database, role }, admin] = [DATABASE, DATABASE_ADMIN];
  const login = ({ user, password }) => `create role ${user} login password ${pg.escapeLiteral(password)}`;
  await sqlOn(url, `create database ${database}`);
  await sqlOn(url, `create role ${role}; ${login(admin)} createrole; grant ${role} to ${admin.user} with admin option`);
  for (const made of logins) {
    const owned = `grant ${made.user} to current_user; alter role ${made.user} set role ${role}`;
    await sqlOn({ ...DATABASE, ...admin }, `${login(made)} in role ${role}; ${owned}`);
  }
  return standIn;
}

/** Has each watch look once, and waits for what it begins. */
export async function runWatches(services) {
  const tasks = [];
  for (const { look } of watches) await look(services, (_id, task) => tasks.push(task(new AbortController().signal)));
  await Promise.all(tasks);
}
