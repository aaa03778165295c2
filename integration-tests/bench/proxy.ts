import { execFile, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { globSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { createCertificate } from '../support/certificate.ts';
import { startHttpServer } from '../support/loopback-servers.ts';
import { BIN, startNode } from '../support/server-process.ts';
import { median, rounded } from './measure.ts';
import { project, setStage } from './stage.ts';

const MEGABYTE = 1e6;
const megabytesOf = (pid, field) =>
  Math.round(new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1] / 1024);

/** A service, and a `keyloft proxy` that stays up. `env` leads curl through it. */
async function setUp(resources, answer) {
  const { api, server, folder } = await setStage(resources);
  const { value } = await api.secrets.read({ project, env: 'env0', key: 'KEY_0' });
  const certificate = createCertificate();
  const service = resources.use(await startHttpServer(answer, certificate));
  const targets = ['text', 'binary', 'events'].map((path) => ({
    tester: 'http',
    url: `${service.origin}/${path}`,
    ca: certificate.cert,
    binary: path === 'binary',
  }));
  await api.secrets.update({ project, env: 'env0', key: 'KEY_0', targets });
  const key = await api.keys.create({ kind: 'service', scopes: ['use'] });
  const cli = resources.use(
    startNode(
      [
        BIN,
        'proxy',
        '-p',
        project,
        '-e',
        'env0',
        '--',
        'sh',
        '-c',
        'echo "at $HTTPS_PROXY $CURL_CA_BUNDLE"; exec sleep 3600',
      ],
      { HOME: folder, KEYLOFT_URL: server.url, KEYLOFT_TOKEN: key.plaintext_key },
    ),
  );
  const [, HTTPS_PROXY, CURL_CA_BUNDLE] = await cli.printed(/at (\S+) (\S+)\n/);
  const env = { PATH: process.env.PATH, HTTPS_PROXY, CURL_CA_BUNDLE };
  return { server, cli, folder, service, certificate, value, env };
}

/** Downloads by curl, of this project's source and of random bytes, against a plain TLS forwarder. */
export async function download(resources) {
  const sources = globSync(join(import.meta.dirname, '../../{server,client}/**/*.ts')).map((path) =>
    readFileSync(path, 'utf8'),
  );
  const blocks = {
    text: Buffer.from(sources.join('').replace(/[^\n -~]/g, '')).subarray(0, MEGABYTE),
    binary: randomBytes(MEGABYTE),
  };
  const { server, cli, folder, service, certificate, env } = await setUp(resources, ({ url }, response) => {
    const [, kind, megabytes] = url.split('/');
    Readable.from(Array(Number(megabytes)).fill(blocks[kind])).pipe(response);
  });
  const forwarder = resources.use(
    startNode([join(import.meta.dirname, 'tls-forwarder.ts')], {
      CERT: certificate.cert,
      KEY: certificate.key,
      PORT: service.port,
    }),
  );
  const floor = `https://127.0.0.1:${(await forwarder.printed(/at (\d+)/))[1]}`;
  writeFileSync(join(folder, 'ca.pem'), certificate.cert);
  async function speed(url, variables) {
    const { stdout } = await promisify(execFile)('curl', ['-fsS', '-o', '/dev/null', '-w', '%{speed_download}', url], {
      env: variables,
    });
    return stdout / MEGABYTE;
  }

  const rows = {};
  for (const path of ['binary/20', 'binary/200', 'text/200', 'binary/1000']) {
    const [direct, proxied] = [[], []];
    // It resets the peak.
    for (const { pid } of [server, cli]) writeFileSync(`/proc/${pid}/clear_refs`, '5');
    for (let round = 0; round < 5; round++) {
      direct.push(await speed(`${floor}/${path}`, { PATH: env.PATH, CURL_CA_BUNDLE: join(folder, 'ca.pem') }));
      proxied.push(await speed(`${service.origin}/${path}`, env));
    }
    rows[`${path} MB`] = {
      'forwarder, MB/s': rounded(median(direct), 0),
      'proxy, MB/s': rounded(median(proxied), 0),
      ratio: rounded(median(proxied) / median(direct), 2),
      'server peak, MB': megabytesOf(server.pid, 'VmHWM'),
      'CLI peak, MB': megabytesOf(cli.pid, 'VmHWM'),
    };
  }
  console.table(rows);
}

/** Four events a second for a minute, silence for half a minute, and then more until two minutes have passed. */
export async function events(resources) {
  const { service, env } = await setUp(resources, async (_, response) => {
    response.writeHead(200, { 'content-type': 'text/event-stream' }).flushHeaders();
    for (let tick = 0; tick <= 480; tick++) {
      await sleep(250);
      if (tick < 240 || tick >= 360) response.write(`data: ${performance.now()}\n\n`);
    }
    response.end();
  });
  const curl = spawn('curl', ['-fsSN', `${service.origin}/events`], { env, stdio: ['ignore', 'pipe', 'inherit'] });
  const [closed, delays] = [once(curl, 'close'), []];
  for await (const line of createInterface(curl.stdout))
    if (line) delays.push(performance.now() - Number(line.slice('data: '.length)));
  const [code] = await closed;
  console.log(
    `${delays.length} events: median ${rounded(median(delays), 1)} ms, slowest ${rounded(Math.max(...delays), 1)} ms. curl exited with ${code}.`,
  );
}

/** An endpoint repeats a guess of 15 characters: the value's first, or the same ones backwards. */
export async function guesses(resources) {
  let body;
  const { service, value, env } = await setUp(resources, (_, response) => response.end(body));
  const right = value.slice(0, 15);
  const spellings = {
    'plain, 4 MB': (guess) => Buffer.alloc(4 * MEGABYTE, `${guess}~`),
    'percent-escaped, 200 kB': (guess) =>
      Buffer.alloc(MEGABYTE / 5, `${Buffer.from(guess).toString('hex').replace(/../g, '%$&')}~`),
  };
  const rows = {};
  for (const [name, spell] of Object.entries(spellings)) {
    const times = { right: [], wrong: [] };
    for (let round = 0; round < 41; round++) {
      for (const [kind, guess] of Object.entries({ right, wrong: Array.from(right).reverse().join('') })) {
        body = spell(guess);
        const args = ['-fsS', '-o', '/dev/null', '-w', '%{time_total}', `${service.origin}/text`];
        times[kind].push(1000 * (await promisify(execFile)('curl', args, { env })).stdout);
      }
    }
    rows[name] = { 'right, ms': rounded(median(times.right), 1), 'wrong, ms': rounded(median(times.wrong), 1) };
  }
  console.table(rows);
}
