import openapiTypes, { astToString } from 'openapi-typescript';
import { expect, test } from 'vitest';
import { client, startNode } from '../support/index.js';

const HEADER = '// Generated from /api/v1/openapi.json by `npm run api-types`. Do not edit.\n';

test("the web client's types are those of the API; if not, run `npm run api-types`", async () => {
  const { body: description } = await client((await startNode()).url).get('/openapi.json');
  const paths = Object.entries(description.paths)
    .filter(([path]) => path.startsWith('/api/v1/'))
    .map(([path, operations]) => [path.slice('/api/v1'.length), operations]);
  const types = await openapiTypes({ ...description, paths: Object.fromEntries(paths) }, { defaultNonNullable: false });
  await expect(HEADER + astToString(types)).toMatchFileSnapshot('../../apps/web/src/api/schema.d.ts');
});
