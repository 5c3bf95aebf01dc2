import { withQuery, type Schemas } from '../api/client.js';
import { oneOf } from '../shared/address.js';

export type Criteria = Schemas['SavedSearch']['search'];

/** The facets, which are also the address's parameters and the query's fields. */
export const FACETS = ['type', 'mime', 'keyword', 'category', 'author', 'year'] as const;
export type Facet = (typeof FACETS)[number];

const SPACES = ['shared', 'personal', 'trash', 'templates', 'categories'] as const;
const OPERATORS = ['AND', 'OR', 'NOT'];

/** The query language has no escapes, but several kinds of quotation marks. */
export const quoted = (text: string): string => (text.includes('"') ? `«${text.replaceAll('»', ' ')}»` : `"${text}"`);

export const term = (field: string, value: string): string =>
  `${field}:${/^[\p{L}\p{N}./-]+$/u.test(value) ? value : quoted(value)}`;

/** While the user types, the last word may be only the start of one. */
export function whileTyping(typed: string): string {
  const word = /(?:^|\s)([\p{L}\p{M}\p{N}]{2,})$/u.exec(typed)?.[1];
  const inPhrase = typed.split('"').length % 2 === 0;
  return !word || inPhrase || OPERATORS.includes(word) ? typed : `${typed.slice(0, -word.length)}(${word} OR ${word}*)`;
}

export function criteriaOf(address: URLSearchParams): Criteria {
  const typed = address.get('q') ?? '';
  const filters = FACETS.flatMap((facet) => address.getAll(facet).map((value) => term(facet, value)));
  return {
    // The filters go first, where an unclosed quotation mark cannot swallow them.
    q: [...filters, address.has('typing') ? whileTyping(typed) : typed].join(' ').trim(),
    space: oneOf(SPACES, address.get('space')),
    within: address.get('within') ?? undefined,
    like: address.get('like') ?? undefined,
    sort: address.get('sort') ?? undefined,
    order: oneOf(['asc', 'desc'], address.get('order')),
    plugin: address.get('plugin') ?? undefined,
  };
}

/** The same for equal criteria, whatever the order of their keys. */
export const searchAddress = ({ q, space, within, like, sort, order, plugin }: Criteria): string =>
  withQuery('/search', { q, space, within, like, sort, order, plugin });
