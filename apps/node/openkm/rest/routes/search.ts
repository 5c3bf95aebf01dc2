import { z } from 'zod';
import { DOMAINS, kindOf, MAX_RESULTS, withoutEntities, type QueryParams, type StoredSearch } from '#libs/openkm';
import type { Results } from '#libs/search';
import { bean, list, plain } from '../answers.js';
import { nodeBeans } from '../node-beans.js';
import { date, flag, many, nested, optional, required, text, textOrEmpty, upTo, whole } from '../parameters.js';
import { route, type Call, type Route } from '../route.js';
import { TYPE_FIELD, type Bean } from '../wire/bean.js';

const MAX_OFFSET = 100_000;
const MAX_LIMIT = 1000;

const results = list('queryResults', 'queryResult');
const resultSet = bean('resultSet');
export const searchList = list('queriesParams', 'queryParams');

const word = upTo(4096);
const words = many(word, 200);
const moment = optional(date.transform((value) => value.toISOString()));
const common = {
  ...{ content: optional(word), name: optional(word), author: optional(word), mimeType: optional(word) },
  ...{ mailSubject: optional(word), mailFrom: optional(word), mailTo: optional(word), path: optional(word) },
  ...{ lastModifiedFrom: moment, lastModifiedTo: moment },
  domain: optional(whole(255)).transform((bits) => bits ?? DOMAINS.document),
};
const assignment = word.regex(/=/, 'must be name=value').transform((typed) => {
  const [key, ...value] = typed.split('=');
  return { key, value: value.join('=') };
});
const criteria = { ...common, keyword: words, category: words, property: many(assignment, 200) };
const paging = { offset: optional(whole(MAX_OFFSET)), limit: optional(whole(MAX_LIMIT)) };
/** A plain map must not be passed over: the search would find more than was asked for. */
const asEntries = (map: unknown): unknown =>
  typeof map === 'object' && map !== null && !('entry' in map)
    ? { entry: Object.entries<unknown>(map as Record<string, unknown>).map(([key, value]) => ({ key, value })) }
    : map;
const saved = {
  ...{ ...common, keywords: words, categories: words, dashboard: flag, queryName: optional(word) },
  ...{ statementQuery: optional(word), statementType: optional(word) },
  operator: optional(
    z
      .string()
      .toLowerCase()
      .pipe(z.enum(['and', 'or'])),
  ),
  properties: z
    .preprocess(asEntries, nested({ entry: many(z.object({ key: text, value: textOrEmpty }), 200) }))
    .transform(({ entry }) => entry),
};
export const searchId = { qpId: required(whole()) };

const paramsOf = ({ keyword, category, property, ...rest }: z.output<z.ZodObject<typeof criteria>>): QueryParams => ({
  ...rest,
  keywords: keyword,
  categories: category,
  properties: property,
});

export const searchBean = (search: StoredSearch): Bean => ({
  ...{ author: search.author, categories: search.categories, content: search.content, dashboard: search.dashboard },
  ...{ domain: search.domain, id: search.id, keywords: search.keywords },
  lastModifiedFrom: search.lastModifiedFrom && new Date(search.lastModifiedFrom),
  lastModifiedTo: search.lastModifiedTo && new Date(search.lastModifiedTo),
  ...{ mailFrom: search.mailFrom, mailSubject: search.mailSubject, mailTo: search.mailTo, mimeType: search.mimeType },
  ...{ name: search.name, operator: search.operator ?? 'and', path: search.path },
  ...{
    properties: { entry: search.properties?.map(({ key, value }) => ({ key, value })) },
    queryName: search.queryName,
  },
  ...{ statementQuery: search.statementQuery, statementType: search.statementType, user: search.user },
});

/** Programs put it into their pages as HTML, so the document's own text is escaped. */
function excerptOf({ text: plainText, highlights }: Results['hits'][0]['snippet']): string {
  const cuts = [0, ...highlights.flat(), plainText.length];
  const pieces = cuts.slice(1).map((end, n) => {
    const piece = plainText.slice(cuts[n], end).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
    return n % 2 === 1 ? `<span class='highlight'>${piece}</span>` : piece;
  });
  return pieces.join('');
}

async function resultSetOf(call: Call, { hits, total }: Results): Promise<{ results: Bean[]; total: number }> {
  const nodes = await nodeBeans(
    call,
    hits.map(({ item }) => item),
  );
  const beans = hits.map(({ item, score, snippet }, n) => ({
    attachment: item.ancestors[0].type === 'mail',
    excerpt: excerptOf(snippet) || undefined,
    node: { [TYPE_FIELD]: kindOf(item), ...nodes[n] },
    score: Math.round(score * 100),
  }));
  return { results: beans, total };
}

const all = async (call: Call, params: Omit<QueryParams, 'domain'> & { domain?: number }): Promise<Bean[]> =>
  (await resultSetOf(call, await call.okmSearch.find(call.actor, { domain: DOMAINS.document, ...params }))).results;

/** A limit of 0 asks for the total alone. */
async function page(call: Call, params: QueryParams, { offset = 0, limit = 10 }): Promise<Bean> {
  const found = await call.okmSearch.find(call.actor, params, { offset, limit: limit || 1 });
  return resultSetOf(call, { ...found, hits: found.hits.slice(0, limit) });
}

export const SEARCH_ROUTES: Route[] = [
  route('GET search/findByContent', { takes: { content: required(word) }, gives: results }, (given, call) =>
    all(call, given),
  ),
  route('GET search/findByName', { takes: { name: required(word) }, gives: results }, (given, call) =>
    all(call, given),
  ),
  route('GET search/findByKeywords', { takes: { keyword: words }, gives: results }, ({ keyword }, call) =>
    keyword.length > 0 ? all(call, { keywords: keyword }) : [],
  ),
  route('GET search/findByQuery', { takes: { query: required(word) }, gives: results }, ({ query }, call) =>
    all(call, { statementQuery: query, domain: DOMAINS.all }),
  ),
  route('GET search/find', { takes: criteria, gives: results }, (given, call) => all(call, paramsOf(given))),
  route('GET search/findPaginated', { takes: { ...criteria, ...paging }, gives: resultSet }, (given, call) =>
    page(call, paramsOf(given), given),
  ),
  route(
    'GET search/findByQueryPaginated',
    { takes: { query: required(word), ...paging }, gives: resultSet },
    (given, call) => page(call, { statementQuery: given.query, domain: DOMAINS.all }, given),
  ),
  route(
    'GET search/findSimpleQueryPaginated',
    { takes: { statement: required(word), ...paging }, gives: resultSet },
    (given, call) => page(call, { statementQuery: given.statement, domain: DOMAINS.all, path: '/okm:root' }, given),
  ),
  route(
    'GET search/findSimpleQueryPaginated/{uuid}/{max}',
    { takes: { uuid: text, max: required(whole()) }, gives: resultSet },
    async ({ uuid, max }, call) => {
      const { id } = await call.places.get(call.actor, uuid);
      const limit = Math.min(Math.max(max, 1), MAX_RESULTS);
      return resultSetOf(call, await call.search.find(call.actor, { q: 'type:document', like: id, limit }));
    },
  ),
  route(
    'GET search/getKeywordMap',
    { takes: { filter: words }, gives: list('keywordMaps', 'keywordMap') },
    async (given, call) => {
      const counts = await call.keywords.countBeside(call.actor, given.filter.map(withoutEntities));
      return counts.map(({ keyword, count }) => ({ keyword, occurs: count }));
    },
  ),
  route(
    'GET search/getCategorizedDocuments/{categoryId}',
    { takes: { categoryId: text }, gives: list('documents', 'document') },
    async ({ categoryId }, call) => {
      const { id } = await call.places.get(call.actor, categoryId);
      const documents = [];
      // The search also finds those of the categories below.
      for await (const item of await call.search.findAll(call.actor, { q: `type:document category:${id}` })) {
        if (item.row.categories.includes(id)) documents.push(item);
      }
      return nodeBeans(call, documents);
    },
  ),

  route('POST search/saveSearch', { body: { bean: 'queryParams' }, takes: saved, gives: plain }, (params, call) =>
    call.storedSearches.add(call.actor, params),
  ),
  route(
    'PUT search/updateSearch',
    { body: { bean: 'queryParams' }, takes: { ...saved, id: searchId.qpId } },
    ({ id, ...params }, { actor, storedSearches }) => storedSearches.replace(actor, id, params),
  ),
  route('GET search/getSearch/{qpId}', { takes: searchId, gives: bean('queryParams') }, async ({ qpId }, call) =>
    searchBean(await call.storedSearches.get(call.actor, qpId)),
  ),
  route('GET search/getAllSearchs', { gives: searchList }, async (_, { actor, storedSearches }) =>
    (await storedSearches.list(actor)).map(searchBean),
  ),
  route('DELETE search/deleteSearch/{qpId}', { takes: searchId }, ({ qpId }, { actor, storedSearches }) =>
    storedSearches.remove(actor, qpId),
  ),
];
