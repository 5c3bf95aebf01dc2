import type { FastifyReply, FastifyRequest } from 'fastify';
import { Problem, type Actor } from '#libs/platform';
import type { Cover, IfMatch } from '#libs/repository';
import { wholeBody } from '../http/request-input.js';
import { hrefOf, pathOf } from './addresses.js';
import { DavProblem } from './errors.js';
import type { Resource } from './resources.js';
import { dav, readXml, type XmlElement } from './xml.js';

const MAX_XML_BYTES = 256 * 1024;

export type Depth = '0' | '1' | 'infinity';

export interface Preconditions {
  /** The lock tokens in the `If` header. */
  tokens: readonly string[];
  /** The bytes on which the request's conditions held, for the write to check again. */
  ifMatch?: IfMatch;
}

/** One request whose preconditions hold. */
export class Exchange {
  readonly request: FastifyRequest;
  readonly actor: Actor;

  constructor(
    readonly reply: FastifyReply,
    readonly resource: Resource,
    readonly given: Preconditions,
  ) {
    this.request = reply.request;
    this.actor = reply.request.actor!;
  }

  header(name: string): string | undefined {
    return this.request.headers[name]?.toString();
  }

  depth(...allowed: Depth[]): Depth {
    // Microsoft's clients may add ",noroot".
    const typed = (this.header('depth') ?? 'infinity').split(',')[0].trim().toLowerCase();
    const depth = allowed.find((each) => each === typed);
    if (!depth) throw new Problem('bad-request', `Here the Depth header must be ${allowed.join(' or ')}.`);
    return depth;
  }

  async hasBody(): Promise<boolean> {
    return (await wholeBody(this.request, MAX_XML_BYTES)).length > 0;
  }

  async xml(expected: string): Promise<XmlElement | undefined> {
    return readXml(await wholeBody(this.request, MAX_XML_BYTES), expected);
  }

  /** The repository keeps other users out. This keeps apart the programs of one user, which only a token can. */
  requireTokens(resource: Resource, covers: readonly Cover[]): void {
    for (const { leases } of covers) {
      const own = leases.filter(({ owner }) => owner === this.actor.name);
      if (own.length === 0 || own.some(({ token }) => this.given.tokens.includes(token))) continue;
      throw new DavProblem(
        423,
        `${pathOf(resource)} is locked by another of your programs, whose token the If header lacks.`,
        dav('lock-token-submitted', dav('href', hrefOf(resource, Boolean(resource.item?.isContainer)))),
      );
    }
  }

  done(status: number): void {
    void this.reply.status(status).send();
  }
}
