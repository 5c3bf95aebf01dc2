import { count } from './plural.js';

export const account = {
  notices: 'Notices',
  email: 'Mail address',
  emailHint: 'Where you hear about changes to what you follow.',
  current: 'Current password',
  next: 'New password',
  repeated: 'New password, again',
  required: 'Fill this in.',
  mismatch: 'The two new passwords differ.',
  changePassword: 'Change the password',
  passwordChanged: 'The password is changed, and your other sessions have ended.',
  tokens: 'API tokens',
  noTokens: { title: 'No tokens', hint: 'Create one to let a program work in your name without your password.' },
  newToken: 'New token',
  purpose: 'What is it for?',
  validFor: 'Valid for',
  lifetime: (days: number) => (days ? count(days, 'day', 'days') : 'Until it is revoked'),
  copyNow: 'Copy the token now. It is not shown again.',
  copied: 'Copied',
  tokenDates: (created: string, expires: string | null) =>
    `Created ${created} · ${expires ? `valid until ${expires}` : 'does not expire'}`,
  revoke: 'Revoke',
  revokeOne: (name: string) => `Revoke ${name}`,
  revokeWarning: 'Programs that use this token lose their access at once.',
};
