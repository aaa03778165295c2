import { chmodSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { OWNER } from '../support/keyloft.ts';
import { openGuide } from './guide.ts';
import { lacksTools, newMachine } from './machine.ts';

test.skipIf(lacksTools('curl'))('the quick start gives the secret to a program, to curl and to the SDK', async () => {
  // A clone as `npm start` leaves it. It has no scripts, so that nothing rebuilds the files that other tests run.
  const clone = newMachine({}, { installed: false });
  const { name, version, type, bin, exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  clone.write('package.json', JSON.stringify({ name, version, type, bin, exports }));
  symlinkSync(resolve('dist'), join(clone.folder, 'dist'));
  chmodSync(clone.home, 0o755);
  const server = clone.start(['serve'], { env: { KEYLOFT_DATA_DIR: join(clone.home, 'data'), KEYLOFT_PORT: '0' } });
  try {
    await server.printed(/npx keyloft accept '.+'/);
    expect(server.output.stdout).toContain(join(clone.home, 'data/master.key'));
    const [, link] = /npx keyloft accept '(.+)'/.exec(server.output.stdout);
    const guide = openGuide('README.md', { 'http://localhost:8420': new URL(link).origin });

    const answers = [
      [/Your email: /, OWNER.email],
      [/New password.*: /, OWNER.password],
      [/Repeat it: /, OWNER.password],
    ];
    expect(await clone.sh(guide.next('accept', { '<the link>': link }), answers)).toMatch(/hello, world\n\W*$/);
    expect(await clone.sh(guide.next('curl'))).toContain('"value":"hello, world"');
    clone.write('demo.js', guide.next('createClient'));
    expect(await clone.sh('node demo.js')).toBe('hello, world\n');
  } finally {
    // The embedded PostgreSQL stops only with a server that is asked to.
    server.child.kill('SIGTERM');
    await server.ended;
  }
});
