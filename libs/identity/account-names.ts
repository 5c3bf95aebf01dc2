import { Problem } from '#libs/platform';

const ACCOUNT_NAME = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.@+-]{0,99}$/u;

/** The name of a new user or role, in NFC. */
export function checkedAccountName(typed: string, what: 'user' | 'role'): string {
  const name = typed.normalize('NFC');
  if (ACCOUNT_NAME.test(name)) return name;
  throw new Problem(
    'invalid-name',
    `"${name.slice(0, 120)}" is no ${what} name: use 1 to 100 letters, digits and, after the first, _ . @ + -`,
  );
}
