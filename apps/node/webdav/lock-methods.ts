import { Injectable } from '@nestjs/common';
import { Problem } from '#libs/platform';
import { Locks, type Lease, type Located } from '#libs/repository';
import { Drive } from '#libs/webdav';
import { above, hrefOf, pathOf } from './addresses.js';
import { DavProblem } from './errors.js';
import type { Exchange } from './exchange.js';
import { activeLock } from './live-properties.js';
import { coversOn, coversOnFolder, itemOf, requireWritable, spotOf, type Resource } from './resources.js';
import { contentOf, dav, davChild, XML_DECLARATION, XML_TYPE, type XmlElement } from './xml.js';

const USUAL_SECONDS = 3_600;
const MAX_SECONDS = 86_400;
const MAX_OWNER_CHARACTERS = 1_000;

/** No lock is for ever: its client may never come back. */
function secondsOf(exchange: Exchange): number {
  const asked = /second-(\d+)/i.exec(exchange.header('timeout') ?? '')?.[1];
  return asked ? Math.min(Math.max(Number(asked), 1), MAX_SECONDS) : USUAL_SECONDS;
}

function termsIn(info: XmlElement): Pick<Lease, 'shared' | 'client'> {
  const scope = davChild(info, 'lockscope');
  const shared = Boolean(davChild(scope, 'shared'));
  if (!(shared || davChild(scope, 'exclusive')) || !davChild(davChild(info, 'locktype'), 'write')) {
    throw new Problem('bad-request', 'A lockinfo must ask for an exclusive or a shared lock of the type write.');
  }
  const owner = davChild(info, 'owner');
  const client = (owner && contentOf(owner)) || undefined;
  if (client && client.length > MAX_OWNER_CHARACTERS) {
    throw new Problem('too-large', `A lock's owner may have at most ${MAX_OWNER_CHARACTERS} characters.`);
  }
  return { shared, client };
}

/** The lease may be that of a folder further up. */
function findLease(
  resource: Resource,
  tokens: readonly string[],
): { lease: Lease; height: number; id: string } | undefined {
  const { lineage } = itemOf(resource);
  return coversOn(resource)
    .flatMap(({ leases, height }) => leases.map((lease) => ({ lease, height, id: lineage[height].id })))
    .find(({ lease }) => tokens.includes(lease.token));
}

function sendLock({ actor, reply, resource }: Exchange, lease: Lease, item: Located, height = 0): void {
  const root = hrefOf(above(resource, height), height > 0 || item.isContainer);
  const discovery = dav('lockdiscovery', activeLock(actor, root, lease));
  void reply.type(XML_TYPE).send(`${XML_DECLARATION}<D:prop xmlns:D="DAV:">${discovery}</D:prop>\n`);
}

@Injectable()
export class LockMethods {
  constructor(
    private readonly drive: Drive,
    private readonly locks: Locks,
  ) {}

  async lock(exchange: Exchange): Promise<void> {
    const { actor, reply, resource } = exchange;
    requireWritable(resource);
    const info = await exchange.xml('lockinfo');
    if (!info) return this.refresh(exchange);
    const terms = { ...termsIn(info), deep: exchange.depth('0', 'infinity') !== '0', seconds: secondsOf(exchange) };
    const item = resource.item ?? (await this.createEmpty(exchange));
    const lease = await this.locks.lease(actor, item.id, terms);
    reply.status(resource.item ? 200 : 201).header('lock-token', `<${lease.token}>`);
    sendLock(exchange, lease, item);
  }

  async unlock(exchange: Exchange): Promise<void> {
    const { actor, resource } = exchange;
    const token = exchange.header('lock-token')?.replace(/^<|>$/g, '');
    if (!token) throw new Problem('bad-request', 'UNLOCK needs a Lock-Token header.');
    const held = findLease(resource, [token]);
    if (!held) {
      throw new DavProblem(409, `${pathOf(resource)} has no such lock.`, dav('lock-token-matches-request-uri'));
    }
    if (held.lease.owner !== actor.name) throw new Problem('forbidden', `That lock is ${held.lease.owner}'s.`);
    await this.locks.release(actor, held.id, (lease) => lease.token === token);
    exchange.done(204);
  }

  private async refresh(exchange: Exchange): Promise<void> {
    const { actor, resource, given } = exchange;
    if (given.tokens.length === 0) {
      throw new Problem('bad-request', 'LOCK needs a lockinfo, or an If header with the token to refresh.');
    }
    const held = findLease(resource, given.tokens);
    if (held?.lease.owner !== actor.name) {
      throw new Problem('precondition-failed', `You hold no such lock on ${pathOf(resource)}.`);
    }
    const renewed = await this.locks.renew(actor, held.id, held.lease.token, secondsOf(exchange));
    sendLock(exchange, renewed, itemOf(resource), held.height);
  }

  private async createEmpty(exchange: Exchange): Promise<Located> {
    const { actor, resource } = exchange;
    const spot = spotOf(resource);
    exchange.requireTokens(resource, coversOnFolder(resource));
    try {
      return (await this.drive.write(actor, spot, { bytes: [], size: 0 }, { onlyNew: true })).item;
    } catch (error) {
      if (!(error instanceof Problem && error.code === 'precondition-failed')) throw error;
      throw new Problem('locked', `Another request has just created ${pathOf(resource)}. Try again.`);
    }
  }
}
