import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { Problem } from '#libs/platform';
import { Facts } from '#libs/webdav';
import { tagsIn } from '../http/request-input.js';
import { addressOf, pathOf } from './addresses.js';
import type { Preconditions } from './exchange.js';
import { parseIf, type Condition } from './if-header.js';
import { coversOn, coversOnFolder, Resources, type Resource } from './resources.js';

function holds(condition: Condition, resource?: Resource): boolean {
  if (!resource) return condition.negated;
  if ('entityTag' in condition) return (condition.entityTag === resource.item?.row.sha256) !== condition.negated;
  // Clients send a folder's token for its members without saying that it is the folder's.
  const leases = [...coversOn(resource), ...coversOnFolder(resource)].flatMap((cover) => cover.leases);
  return leases.some(({ token }) => token === condition.token) !== condition.negated;
}

/** Evaluates `If` and HTTP's own conditional headers. */
@Injectable()
export class Conditions {
  constructor(
    private readonly facts: Facts,
    private readonly resources: Resources,
  ) {}

  async check(request: FastifyRequest, resource: Resource): Promise<Preconditions> {
    const { headers, method } = request;
    const lists = headers.if ? parseIf(headers.if.toString()) : [];
    const failed = (header: string): Problem =>
      new Problem('precondition-failed', `${pathOf(resource)} is not as the ${header} header expects.`);

    let met = lists.length === 0;
    for (const { url, conditions } of lists) {
      const address = url === undefined ? undefined : addressOf(url);
      const subject = url === undefined ? resource : address && (await this.resources.at(request.actor!, address));
      if ((met = conditions.every((condition) => holds(condition, subject)))) break;
    }
    if (!met) throw failed('If');

    const { item } = resource;
    const matches = (header?: string): boolean | undefined =>
      tagsIn(header)?.some((tag) => item !== undefined && (tag === '*' || tag === item.row.sha256));
    if (matches(headers['if-match']) === false) throw failed('If-Match');
    if (method !== 'GET' && method !== 'HEAD' && matches(headers['if-none-match'])) throw failed('If-None-Match');
    const limit = headers['if-match'] ? NaN : Date.parse(headers['if-unmodified-since'] ?? '');
    if (item && !Number.isNaN(limit)) {
      const [{ writtenAt }] = await this.facts.of([item]);
      if (writtenAt.getTime() >= limit + 1000) throw failed('If-Unmodified-Since');
    }

    const conditions = lists.flatMap((list) => list.conditions);
    const aboutBytes = conditions.some((condition) => 'entityTag' in condition) || !Number.isNaN(limit);
    return {
      tokens: conditions.flatMap((condition) => ('token' in condition ? condition.token : [])),
      ifMatch: aboutBytes && item?.row.sha256 ? [item.row.sha256] : tagsIn(headers['if-match']),
    };
  }
}
