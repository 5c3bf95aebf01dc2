export interface Account {
  uid: number;
  gid: number;
}

export interface StopPlan {
  signal: NodeJS.Signals;
  graceMs: number;
  /** Lower stages stop first, so a server outlives those that use it. */
  stage: number;
}

export const STOP_STAGE = { nodes: 0, servers: 1, helpers: 2 };

/** How to run one server process. */
export interface Service {
  name: string;
  /** Must become the server itself, not its parent, so that the pid is the server's. */
  command: string;
  args: string[];
  env: NodeJS.ProcessEnv;
  cwd?: string;
  account?: Account;
  /** Gives it an IPC channel, whose end tells it that the launcher is gone. */
  ipc?: boolean;
  stop: StopPlan;
  /** Runs before every start. */
  beforeStart?(): Promise<void>;
  isReady(): Promise<boolean>;
}

/** A service that clients connect to. The URL includes the credentials. */
export interface Server extends Service {
  url: string;
}

/** Private servers get none of the caller's environment, where PGDATA or RABBITMQ_* may be meant for others. */
export const plainEnvironment = (): NodeJS.ProcessEnv => ({ PATH: process.env.PATH, LANG: 'C.UTF-8' });
