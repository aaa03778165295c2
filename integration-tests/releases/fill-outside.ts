import {
  DATABASE,
  DATABASE_ADMIN,
  PORTS,
  RECEIVER,
  runWatches,
  standInForDatabase,
  standInForHttp,
} from './stand-ins.ts';

async function mustFail(call) {
  if (
    await call.then(
      () => true,
      () => false,
    )
  )
    throw new Error('A call worked although its database was away.');
}

/** A database with a live lease, an ended one, one that could not be ended, and a rotation that failed half-way. */
export async function addDatabase({ project, lead, diversion, services }) {
  const main = { project, env: 'dev', name: 'main' };
  const login = ({ id, username, password }) => ({ id, user: username, password });
  const lease = async () => login(await lead.api.leases.create({ ...main, ttl_s: 600 }));
  let live, ending;
  {
    await using _database = await standInForDatabase(diversion);
    await lead.api.databases.create({ ...main, engine: 'postgres', ...DATABASE, ...DATABASE_ADMIN });
    await lead.api.databases.setRotation({
      ...main,
      user_key: 'DB_USER',
      password_key: 'DB_PASSWORD',
      every_s: 86_400,
    });
    await lead.api.databases.rotate(main);
    await lead.api.databases.rotate(main);
    [live, ending] = [await lease(), await lease()];
    await lead.api.leases.revoke({ id: (await lease()).id });
    await runWatches(services);
  }
  await mustFail(lead.api.databases.rotate(main, { retries: 0 }));
  await lead.api.leases.revoke({ id: ending.id }, { retries: 0 }).catch(() => {});
  const { DB_USER, DB_PASSWORD } = (await lead.api.secrets.pull({ project, env: 'dev' })).secrets;
  return { database: { main, live, ending, published: { user: DB_USER, password: DB_PASSWORD } } };
}

/** A project's webhook that has delivered one event and failed at the next, and a stream that has yet to begin. */
export async function addWebhooks({ project, lead, diversion, services }) {
  const webhook = await lead.api.webhooks.create({ url: `${RECEIVER}/hook`, project, events: ['secret.created'] });
  const tell = async (key) => {
    await lead.api.secrets.create({ project, env: 'dev', key, value: key });
    await services.auditQueue.settleAll();
    await runWatches(services);
  };
  {
    await using _receiver = await standInForHttp(diversion, PORTS.receiver);
    await tell('DELIVERED');
  }
  await tell('UNDELIVERED');
  const token = 'throw-away-token';
  await lead.api.webhooks.create({ url: `${RECEIVER}/stream`, format: 'jsonl', history: false, token });
  return { webhooks: { secret: webhook.secret, token } };
}
