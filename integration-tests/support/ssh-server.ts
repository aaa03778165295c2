import { execFileSync } from 'node:child_process';
import { globSync } from 'node:fs';
import { chown, readdir, readFile, writeFile } from 'node:fs/promises';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { type TargetServer, withScratch } from './database-servers.ts';
import { unusedPort } from './loopback-servers.ts';
import { findTool, lacks, startDaemon } from './system-tools.ts';

interface SshServer extends TargetServer {
  /** One Ed25519 key and one ECDSA key. */
  hostKeys: { publicKey: string; fingerprint: string }[];
  /** Signs in as well as the password does. */
  privateKey: string;
}

const NOBODY = 65_534;
const [nssWrapper] = globSync(['/usr/lib/*/libnss_wrapper.so', '/usr/lib*/libnss_wrapper.so']);

export const lacksSshd = (): boolean =>
  lacks(
    'OpenSSH (openssh-server, libnss-wrapper, openssl)',
    nssWrapper,
    ...['sshd', 'ssh-keygen', 'openssl'].map(findTool),
  );

/** OpenSSH without privileges. Its one account exists only in a scratch file, which nss_wrapper shows to it. */
export function startSshd(): Promise<SshServer> {
  return withScratch(async (folder, { user, password }) => {
    const { uid, gid } = userInfo().uid === 0 ? { uid: NOBODY, gid: NOBODY } : userInfo();
    const run = (tool: string, args: string[], input?: string): string =>
      execFileSync(tool, args, { cwd: folder, encoding: 'utf8', input }).trim();
    const createKey = async (name: string, type: string): Promise<SshServer['hostKeys'][number]> => {
      run('ssh-keygen', ['-q', '-t', type, '-N', '', '-C', name, '-f', name]);
      const publicKey = (await readFile(join(folder, `${name}.pub`), 'utf8')).trim();
      return { publicKey, fingerprint: run('ssh-keygen', ['-l', '-f', name]).split(' ')[1] ?? '' };
    };
    const hostKeys = [await createKey('first', 'ed25519'), await createKey('second', 'ecdsa')];
    await createKey('client', 'ed25519');
    const hash = run('openssl', ['passwd', '-6', '-stdin'], password);
    await writeFile(join(folder, 'passwd'), `${user}:${hash}:${uid}:${gid}::${folder}:/bin/sh\n`);
    await writeFile(join(folder, 'group'), `${user}:x:${gid}:\n`);
    for (const name of ['.', ...(await readdir(folder))]) await chown(join(folder, name), uid, gid);

    const port = await unusedPort();
    const settings = [
      `ListenAddress=127.0.0.1:${port}`,
      `HostKey=${folder}/first`,
      `HostKey=${folder}/second`,
      `AuthorizedKeysFile=${folder}/client.pub`,
      'StrictModes=no',
      'PidFile=none',
      'MaxSessions=0',
      'DisableForwarding=yes',
    ];
    const args = ['-D', '-e', '-f', '/dev/null', ...settings.map((setting) => `-o${setting}`)];
    const env = {
      LD_PRELOAD: nssWrapper,
      NSS_WRAPPER_PASSWD: `${folder}/passwd`,
      NSS_WRAPPER_GROUP: `${folder}/group`,
    };
    const stop = await startDaemon('sshd', args, /Server listening/, { uid, gid, env, cwd: folder });
    return { port, hostKeys, privateKey: await readFile(join(folder, 'client'), 'utf8'), stop };
  });
}
