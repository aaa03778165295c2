import { GUEST, OUTSIDER } from '../callers.ts';
import { ACCOUNTS, MEMBERS, SIGNED_IN } from '../groups.ts';
import { staleAnswer } from '../inputs.ts';
import { table } from '../table.ts';

const { rows, row, open } = table();

export { rows };

open('health');
open('setup.status');
open(
  'setup.complete',
  () => ({ token: 'x', email: 'late@example.com', password: 'x'.repeat(12) }),
  'owner.already_exists',
);
open('auth.login', ({ bystander }) => ({ email: bystander.email, password: 'wrong' }), 'auth.invalid_credentials');
open('auth.refresh', () => ({ refresh_token: 'x' }), 'auth.invalid_credentials');
open('auth.logout', ({ bystander }) => ({ refresh_token: bystander.refreshToken }));
open('auth.resetPassword', () => ({ reset_token: 'x', password: 'x'.repeat(12) }), 'auth.invalid_credentials');
open('users.acceptInvite', () => ({ invite_token: 'x', password: 'x'.repeat(12) }), 'auth.invalid_credentials');
open('devices.start');
open('devices.poll', () => ({ device_code: 'x' }), 'device.expired');

row('whoami', [...SIGNED_IN, GUEST]);
row('organisations.current', SIGNED_IN);
row('auth.createCacheToken', MEMBERS, ({ project, public_key }) => ({ project, public_key }));
for (const step of ['describe', 'approve', 'deny']) {
  row(`devices.${step}`, ACCOUNTS, async ({ api }) => ({ user_code: (await api.devices.start()).user_code }));
}
row('account.listLogins', ACCOUNTS);
row('account.changePassword', ACCOUNTS, () => ({ current_password: 'wrong', new_password: 'x'.repeat(12) }), {
  gets: 'validation.failed',
});
row('account.revokeLogin', ACCOUNTS, ({ bystanderLogin }) => ({ id: bystanderLogin }), { gets: 'login.not_found' });
row('account.delete', ACCOUNTS, undefined, {
  gets: (caller) => (caller === 'operator' || caller === OUTSIDER ? 'user.last_owner' : 'ok'),
  endsCaller: true,
});

for (const ceremony of ['login', 'signup']) {
  open(`passkeys.${ceremony}Start`);
  open(`passkeys.${ceremony}Finish`, staleAnswer, 'passkey.challenge_expired');
}
for (const step of ['registerStart', 'list']) row(`passkeys.${step}`, ACCOUNTS);
row('passkeys.registerFinish', ACCOUNTS, staleAnswer, { gets: 'passkey.challenge_expired' });
row('passkeys.remove', ACCOUNTS, ({ bystanderLogin }) => ({ id: bystanderLogin }), { gets: 'passkey.not_found' });
