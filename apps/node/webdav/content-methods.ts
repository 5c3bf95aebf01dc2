import { Injectable } from '@nestjs/common';
import { Datastore } from '#libs/datastore';
import { Drive } from '#libs/webdav';
import { sendFile, sendStream } from '../http/downloads.js';
import { uploadOf } from '../http/request-input.js';
import { hrefOf, pathOf } from './addresses.js';
import { DavProblem } from './errors.js';
import type { Exchange } from './exchange.js';
import { Listings, streamOf } from './listings.js';
import { isCollection, type Entry } from './live-properties.js';
import { coversOn, coversOnFolder, spotOf } from './resources.js';
import { escapeXml } from './xml.js';

const INDEX_PAGE = { name: 'index.html', mimeType: 'text/html; charset=utf-8', inline: true };

function linkTo(entry: Entry): string {
  const name = escapeXml(entry.address.names.at(-1)!) + (isCollection(entry) ? '/' : '');
  return `<li><a href="${hrefOf(entry.address, isCollection(entry))}">${name}</a></li>\n`;
}

@Injectable()
export class ContentMethods {
  constructor(
    private readonly datastore: Datastore,
    private readonly drive: Drive,
    private readonly listings: Listings,
  ) {}

  async get(exchange: Exchange): Promise<void> {
    const { reply } = exchange;
    const { item, writtenAt } = await this.listings.self(exchange);
    if (!item?.row.sha256) {
      return sendStream(reply, streamOf(this.index(exchange)), INDEX_PAGE);
    }
    const { sha256, size, name, mimeType } = item.row;
    const file = await this.datastore.blobs.openWhole(sha256, size!);
    reply.header('last-modified', writtenAt!.toUTCString());
    await sendFile(reply, file, { tag: sha256, name, mimeType: mimeType! });
  }

  async put(exchange: Exchange): Promise<void> {
    const { actor, request, reply, resource, given } = exchange;
    if (resource.item?.isContainer) throw new DavProblem(405, `${pathOf(resource)} is a folder.`);
    const spot = spotOf(resource);
    exchange.requireTokens(resource, resource.item ? coversOn(resource) : coversOnFolder(resource));
    const conditions = { ifMatch: given.ifMatch, onlyNew: exchange.header('if-none-match') === '*' };
    const { item, created } = await this.drive.write(actor, spot, uploadOf(request), conditions);
    reply.header('etag', `"${item.row.sha256}"`);
    exchange.done(created ? 201 : 204);
  }

  /** For whoever opens a folder's address in a browser. */
  private async *index(exchange: Exchange): AsyncGenerator<string> {
    const title = escapeXml(pathOf(exchange.resource));
    yield `<!doctype html>\n<html lang="en">\n<title>${title}</title>\n<h1>${title}</h1>\n<ul>\n`;
    for await (const page of this.listings.members(exchange)) yield page.map(linkTo).join('');
    yield '</ul>\n</html>\n';
  }
}
