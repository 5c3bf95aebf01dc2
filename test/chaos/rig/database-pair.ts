import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { appendFile, cp, mkdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { installation } from '../../../apps/cli/launcher/installation.js';
import { acceptsConnections, LOOPBACK, reservePort } from '../../../apps/cli/launcher/ports.js';
import { requirePrograms } from '../../../apps/cli/launcher/programs.js';
import { plainEnvironment, STOP_STAGE, type Server } from '../../../apps/cli/launcher/service.js';
import { query } from '../../support/database.js';
import { waitFor } from '../../support/wait-for.js';
import { Member } from './member.js';
import { Relay } from './relay.js';
import { postgresIn } from './rig.js';

const run = promisify(execFile);

const dataOf = ({ cwd }: Server): string => join(cwd!, 'data');
/** A standby answers no query, and the launcher's test of readiness asks one. */
const listening = (server: Server): Server => ({
  ...server,
  isReady: () => acceptsConnections(Number(new URL(server.url).port)),
});

/** A primary and its standby behind HAProxy, set up with the files in deploy/postgres/ and haproxy/postgres.cfg. */
export class DatabasePair {
  url!: string;
  primary!: Member<Server>;
  standby!: Member<Server>;
  /** From the standby to the primary. */
  link!: Relay;
  private proxy?: Member;
  private root!: string;
  private copies = 0;
  private readonly password = randomUUID();

  async start(root: string): Promise<void> {
    this.root = root;
    // A copy, since PostgreSQL's user may not be able to read the clone.
    await cp(join(installation.root, 'deploy/postgres'), join(root, 'deploy'), { recursive: true });
    await run('chmod', ['-R', 'a+rX', join(root, 'deploy')]);
    const home = join(root, 'database');
    this.primary = new Member(await postgresIn(home), home);
    await this.primary.start();
    await query(this.primary.service.url, `CREATE ROLE replicator LOGIN REPLICATION PASSWORD '${this.password}'`);
    const include = `include '${join(root, 'deploy/replication.conf')}'\n`;
    await appendFile(join(dataOf(this.primary.service), 'postgresql.conf'), include);
    const url = new URL(this.primary.service.url);
    url.port = String(await reservePort());
    this.url = url.href;
    await this.addStandby();
  }

  /** From a cold copy of the primary. The proxy is then started anew, with the two addresses. */
  async addStandby(): Promise<void> {
    const { primary } = this;
    const home = join(this.root, `standby-${++this.copies}`);
    await Promise.all([primary.stop(), this.proxy?.stop(), mkdir(home)]);
    await run('cp', ['-a', primary.service.cwd!, join(home, 'postgres')]);
    this.standby = new Member(listening(await postgresIn(home)), home);
    this.link = await Relay.to(primary.service.url);
    const { hostname, port } = new URL(this.link.url);
    await this.script('follow.sh', `host=${hostname} port=${port} user=replicator password=${this.password}`);
    await Promise.all([primary.start(), this.standby.start()]);
    await waitFor('the primary answers', () => query(primary.service.url, 'SELECT'));
    await query(primary.service.url, 'ALTER SYSTEM RESET synchronous_standby_names');
    await query(primary.service.url, 'SELECT pg_reload_conf()');
    const synchronous = "SELECT FROM pg_stat_replication WHERE sync_state = 'sync' AND state = 'streaming'";
    await waitFor('the standby is synchronous', async () => (await query(primary.service.url, synchronous)).length);
    await this.startProxy();
  }

  /** Returns the old primary. */
  async promote(): Promise<Member<Server>> {
    await this.script('promote.sh');
    const former = this.primary;
    this.primary = this.standby;
    return former;
  }

  private async startProxy(): Promise<void> {
    const [bind, primary, standby] = [this, this.primary.service, this.standby.service].map(({ url }) => new URL(url));
    const service = {
      name: 'postgres-proxy',
      command: requirePrograms('haproxy')[0],
      args: ['-db', '-f', join(installation.root, 'haproxy/postgres.cfg')],
      env: {
        ...plainEnvironment(),
        PG_BIND: `${LOOPBACK}:${bind.port}`,
        PG_PRIMARY: primary.host,
        PG_STANDBY: standby.host,
      },
      stop: { signal: 'SIGTERM' as const, graceMs: 3_000, stage: STOP_STAGE.servers },
      isReady: () => query(this.url, 'SELECT').then(Boolean, () => false),
    };
    this.proxy = new Member(service, join(this.root, 'postgres-proxy'));
    await this.proxy.start();
  }

  private async script(name: string, ...args: string[]): Promise<void> {
    const server = this.standby.service;
    const env = { PATH: `${dirname(server.command)}:${process.env.PATH}` };
    await run('sh', [join(this.root, 'deploy', name), dataOf(server), ...args], { ...server.account, env, cwd: '/' });
  }
}
