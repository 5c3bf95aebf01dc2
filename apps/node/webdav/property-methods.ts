import { STATUS_CODES } from 'node:http';
import { Injectable } from '@nestjs/common';
import { Problem, type Actor } from '#libs/platform';
import { DeadProperties, type PropertyChanges } from '#libs/webdav';
import { hrefOf } from './addresses.js';
import { DavProblem } from './errors.js';
import type { Exchange } from './exchange.js';
import { Listings, streamOf } from './listings.js';
import { isCollection, LIVE_PROPERTIES, type Entry } from './live-properties.js';
import { coversOn, itemOf, requireWritable } from './resources.js';
import { dav, davChild, elementsIn, isDav, keyOf, nameOf, serialize, tag, type XmlElement } from './xml.js';
import { XML_DECLARATION, XML_TYPE } from './xml.js';

const START = `${XML_DECLARATION}<D:multistatus xmlns:D="DAV:">\n`;
const END = '</D:multistatus>\n';
/** Of the names in one PROPFIND, each of which every line of the answer repeats. */
const MAX_NAME_CHARACTERS = 16_000;

interface Question {
  /** Every property that an entry has, besides those that are named. */
  all: boolean;
  namesOnly: boolean;
  named: string[];
}

const empty = (key: string): string => tag(nameOf(key));

function propstat(status: number, elements: string[], error = ''): string {
  if (elements.length === 0) return '';
  return dav(
    'propstat',
    dav('prop', elements.join('')),
    dav('status', `HTTP/1.1 ${status} ${STATUS_CODES[status]}`),
    error,
  );
}

const response = (entry: Entry, propstats: string): string =>
  `${dav('response', dav('href', hrefOf(entry.address, isCollection(entry))), propstats || propstat(200, ['']))}\n`;

function questionIn(body?: XmlElement): Question {
  const [prop, allprop, propname] = ['prop', 'allprop', 'propname'].map((local) => davChild(body, local));
  if (body && [prop, allprop, propname].filter(Boolean).length !== 1) {
    throw new Problem('bad-request', 'A propfind must hold one of prop, allprop and propname.');
  }
  const named = [...new Set(elementsIn(prop ?? davChild(body, 'include')).map(keyOf))];
  if (named.join('').length > MAX_NAME_CHARACTERS) {
    throw new Problem('too-large', `The names in a propfind may have at most ${MAX_NAME_CHARACTERS} characters.`);
  }
  return { all: !prop, namesOnly: Boolean(propname), named };
}

function answer(entry: Entry, { all, namesOnly, named }: Question, actor: Actor): string {
  const { deadProperties = {} } = entry;
  const keys = all ? new Set([...LIVE_PROPERTIES.keys(), ...Object.keys(deadProperties), ...named]) : named;
  const [found, missing]: string[][] = [[], []];
  for (const key of keys) {
    const live = LIVE_PROPERTIES.get(key)?.(entry, actor);
    const element: string | undefined = live === undefined ? deadProperties[key] : tag(nameOf(key), live);
    if (element) found.push(namesOnly ? empty(key) : element);
    else if (!all || named.includes(key)) missing.push(empty(key));
  }
  return response(entry, propstat(200, found) + propstat(404, missing));
}

/** Of several instructions for one property, the last counts. */
function changesIn(body?: XmlElement): PropertyChanges {
  const changes = new Map<string, string | null>();
  for (const instruction of elementsIn(body).filter((each) => isDav(each, 'set') || isDav(each, 'remove'))) {
    for (const property of elementsIn(davChild(instruction, 'prop'))) {
      changes.set(keyOf(property), instruction.local === 'set' ? serialize(property, property.language) : null);
    }
  }
  if (changes.size === 0) throw new Problem('bad-request', 'The propertyupdate sets and removes nothing.');
  return changes;
}

@Injectable()
export class PropertyMethods {
  constructor(
    private readonly deadProperties: DeadProperties,
    private readonly listings: Listings,
  ) {}

  async propfind(exchange: Exchange): Promise<void> {
    const depth = exchange.depth('0', '1', 'infinity');
    const self = await this.listings.self(exchange);
    const question = questionIn(await exchange.xml('propfind'));
    if (depth === 'infinity' && isCollection(self)) {
      throw new DavProblem(403, 'A folder is listed with Depth: 0 or Depth: 1.', dav('propfind-finite-depth'));
    }
    const lineOf = (entry: Entry): string => answer(entry, question, exchange.actor);
    const pages = this.listings.members(exchange);
    async function* whole(): AsyncGenerator<string> {
      yield START + lineOf(self);
      for await (const page of pages) yield page.map(lineOf).join('');
      yield END;
    }
    const body = depth === '1' && isCollection(self) ? streamOf(whole()) : START + lineOf(self) + END;
    void exchange.reply.status(207).type(XML_TYPE).send(body);
  }

  async proppatch(exchange: Exchange): Promise<void> {
    const { actor, resource, given } = exchange;
    const item = itemOf(resource).require(actor, 'write');
    requireWritable(resource);
    exchange.requireTokens(resource, coversOn(resource));
    const changes = changesIn(await exchange.xml('propertyupdate'));
    const keys = [...changes.keys()];
    const refused = keys.filter((key) => LIVE_PROPERTIES.has(key));
    if (refused.length === 0) await this.deadProperties.change(actor, item.id, changes, given.ifMatch);
    const propstats =
      propstat(403, refused.map(empty), dav('error', dav('cannot-modify-protected-property'))) +
      propstat(refused.length > 0 ? 424 : 200, keys.filter((key) => !LIVE_PROPERTIES.has(key)).map(empty));
    void exchange.reply
      .status(207)
      .type(XML_TYPE)
      .send(START + response({ item, address: resource }, propstats) + END);
  }
}
