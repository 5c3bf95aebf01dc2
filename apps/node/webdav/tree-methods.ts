import { Injectable } from '@nestjs/common';
import { Problem } from '#libs/platform';
import { coversOf, type Located } from '#libs/repository';
import { Drive, type Spot } from '#libs/webdav';
import { addressOf, pathOf, type Address } from './addresses.js';
import { DavProblem } from './errors.js';
import type { Exchange } from './exchange.js';
import { coversOn, coversOnFolder, itemOf, requireWritable, Resources, spotOf, type Resource } from './resources.js';

function destinationOf(exchange: Exchange): Address {
  const url = exchange.header('destination');
  if (!url) throw new Problem('bad-request', `${exchange.request.method} needs a Destination header.`);
  // Scheme and port may be those of a proxy in front.
  const host = /^https?:\/\/(?:[^/]*@)?(\[[^\]]*\]|[^/:]*)/i.exec(url)?.[1].toLowerCase();
  const address = addressOf(url);
  if (!address || (host !== undefined && host !== exchange.request.hostname.toLowerCase())) {
    throw new DavProblem(502, `The Destination is not under /webdav/ or /OpenKM/webdav/ on ${exchange.request.host}.`);
  }
  return address;
}

function mayOverwrite(exchange: Exchange): boolean {
  const flag = exchange.header('overwrite')?.toUpperCase() ?? 'T';
  if (flag !== 'T' && flag !== 'F') throw new Problem('bad-request', 'The Overwrite header must be T or F.');
  return flag === 'T';
}

@Injectable()
export class TreeMethods {
  constructor(
    private readonly drive: Drive,
    private readonly resources: Resources,
  ) {}

  async mkcol(exchange: Exchange): Promise<void> {
    const { actor, resource } = exchange;
    const exists = (): Problem => new DavProblem(405, `${pathOf(resource)} exists already.`);
    if (resource.item ?? resource.virtual) throw exists();
    if (await exchange.hasBody()) throw new Problem('unsupported-media-type', 'MKCOL takes no body.');
    const spot = spotOf(resource);
    exchange.requireTokens(resource, coversOnFolder(resource));
    await this.drive.makeFolder(actor, spot).catch((error: unknown) => {
      throw error instanceof Problem && error.code === 'name-taken' ? exists() : error;
    });
    exchange.done(201);
  }

  async delete(exchange: Exchange): Promise<void> {
    const { actor, resource, given } = exchange;
    await this.drive.delete(actor, await this.removable(exchange, resource), given.ifMatch);
    exchange.done(204);
  }

  async copy(exchange: Exchange): Promise<void> {
    const source = itemOf(exchange.resource);
    const deep = !source.isContainer || exchange.depth('0', 'infinity') !== '0';
    const spot = await this.destination(exchange, source);
    await this.drive.copy(exchange.actor, source, spot, { deep });
    exchange.done(spot.occupant ? 204 : 201);
  }

  async move(exchange: Exchange): Promise<void> {
    const { actor, resource, given } = exchange;
    const source = await this.removable(exchange, resource);
    const spot = await this.destination(exchange, source);
    await this.drive.move(actor, source, spot, given.ifMatch);
    exchange.done(spot.occupant ? 204 : 201);
  }

  private async removable(exchange: Exchange, resource: Resource): Promise<Located> {
    const item = itemOf(resource);
    requireWritable(resource);
    if (item.row.root) throw new Problem('forbidden', 'The root of a space cannot be moved or deleted.');
    if (item.isContainer && resource === exchange.resource) exchange.depth('infinity');
    const inside = (await this.drive.lockedBelow(item)).flatMap(({ row }) => coversOf([row]));
    exchange.requireTokens(resource, [...coversOn(resource), ...coversOnFolder(resource), ...inside]);
    return item;
  }

  private async destination(exchange: Exchange, source: Located): Promise<Spot> {
    const overwrites = mayOverwrite(exchange);
    const target = await this.resources.at(exchange.actor, destinationOf(exchange));
    const spot = spotOf(target);
    if (spot.occupant?.id === source.id) {
      const changesCase = exchange.request.method === 'MOVE' && spot.name.normalize('NFC') !== source.row.name;
      if (!changesCase) throw new Problem('forbidden', 'The Destination is the item itself.');
      return { ...spot, occupant: undefined };
    }
    if (!spot.occupant) exchange.requireTokens(target, coversOnFolder(target));
    else if (overwrites) await this.removable(exchange, target);
    else throw new Problem('precondition-failed', `${pathOf(target)} exists, and Overwrite is F.`);
    return spot;
  }
}
