import { Injectable, Module, type OnModuleInit } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { DatastoreModule } from '#libs/datastore';
import { OpenKmModule } from '#libs/openkm';
import { Problem } from '#libs/platform';
import { RepositoryModule } from '#libs/repository';
import { WebDavModule } from '#libs/webdav';
import { sendProblem } from '../http/problems.js';
import { addressOf, MOUNTS } from './addresses.js';
import { ContentMethods } from './content-methods.js';
import { DavProblem, renderProblem } from './errors.js';
import { Exchange } from './exchange.js';
import { Listings } from './listings.js';
import { LockMethods } from './lock-methods.js';
import { Conditions } from './preconditions.js';
import { PropertyMethods } from './property-methods.js';
import { Resources } from './resources.js';
import { TreeMethods } from './tree-methods.js';

/** WebDAV class 2 (RFC 4918). Its methods and its errors are its own, so it is a Fastify plugin and no controller. */
@Injectable()
class WebDav implements OnModuleInit {
  private readonly methods: Record<string, (exchange: Exchange) => Promise<void>>;
  private readonly allow: string;

  constructor(
    private readonly host: HttpAdapterHost,
    private readonly conditions: Conditions,
    private readonly resources: Resources,
    content: ContentMethods,
    locks: LockMethods,
    properties: PropertyMethods,
    tree: TreeMethods,
  ) {
    this.methods = {
      GET: (exchange) => content.get(exchange),
      HEAD: (exchange) => content.get(exchange),
      PUT: (exchange) => content.put(exchange),
      PROPFIND: (exchange) => properties.propfind(exchange),
      PROPPATCH: (exchange) => properties.proppatch(exchange),
      MKCOL: (exchange) => tree.mkcol(exchange),
      DELETE: (exchange) => tree.delete(exchange),
      COPY: (exchange) => tree.copy(exchange),
      MOVE: (exchange) => tree.move(exchange),
      LOCK: (exchange) => locks.lock(exchange),
      UNLOCK: (exchange) => locks.unlock(exchange),
    };
    this.allow = ['OPTIONS', ...Object.keys(this.methods)].join(', ');
  }

  onModuleInit(): void {
    const server = this.host.httpAdapter.getInstance<FastifyInstance>();
    const methods = Object.keys(this.methods);
    for (const method of methods.filter((each) => !server.supportedMethods.includes(each))) {
      server.addHttpMethod(method, { hasBody: true });
    }
    // Not awaited: that would finish the API's routes now, before Nest has set their error handler.
    void server.register((fastify, _options, done) => {
      fastify.setErrorHandler((error, _request, reply) => {
        if (error instanceof DavProblem && error.status === 405) reply.header('allow', this.allow);
        sendProblem(error, reply, renderProblem);
      });
      const urls = MOUNTS.flatMap((mount) => [mount, `${mount}/*`]);
      // LibreOffice gives up if it has to sign in for OPTIONS, and Windows asks the server's root first.
      for (const url of ['/', ...urls]) {
        fastify.options(url, { config: { access: 'public' } }, (_request, reply) => this.options(reply));
      }
      const config = { access: 'user', rawBody: 'application/octet-stream' } as const;
      for (const url of urls) {
        fastify.route({
          ...{ method: [...methods, 'POST', 'PATCH'], url, config, exposeHeadRoute: false },
          handler: (request, reply) => this.serve(request, reply),
        });
      }
      done();
    });
  }

  private options(reply: FastifyReply): FastifyReply {
    return reply.headers({ allow: this.allow, dav: '1, 2', 'ms-author-via': 'DAV' }).send();
  }

  private async serve(request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> {
    if (!(request.method in this.methods)) throw new DavProblem(405, `WebDAV has no ${request.method}.`);
    const address = addressOf(request.url);
    if (!address) throw new Problem('not-found', 'There is nothing at this address.');
    const resource = await this.resources.at(request.actor!, address);
    await this.methods[request.method](new Exchange(reply, resource, await this.conditions.check(request, resource)));
    return reply;
  }
}

@Module({
  imports: [DatastoreModule, OpenKmModule, RepositoryModule, WebDavModule],
  providers: [Conditions, ContentMethods, Listings, LockMethods, PropertyMethods, Resources, TreeMethods, WebDav],
})
export class WebDavRoutesModule {}
