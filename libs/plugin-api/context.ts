import type { Repository } from './repository.js';

export interface User {
  name: string;
  roles: readonly string[];
}

export interface OutgoingMail {
  /** Mail addresses or names of users. */
  to: string | string[];
  subject: string;
  text?: string;
  html?: string;
}

export interface Mail {
  /** Queues the mail, which is then sent at least once. */
  send(mail: OutgoingMail): Promise<void>;
}

export type Log = Record<'debug' | 'info' | 'warn' | 'error', (message: string) => void>;

/** What every call to a plugin brings, beside its own input. */
export interface Context {
  /** For whom the call is made. `repository` has this user's rights. */
  user: User;
  repository: Repository;
  mail: Mail;
  log: Log;
}

export type Method<Input, Output> = (call: Input & Context) => Output | Promise<Output>;

export interface PluginOf<Kind extends string> {
  kind: Kind;
  /** Unique among all plugins: letters, digits, dots, dashes and underscores. */
  name: string;
  /** What people see; the name if there is none. */
  label?: string;
  description?: string;
}
