import { readFile } from 'node:fs/promises';
import { folderWith } from './local-files.js';
import { startNode, type TestNode } from './node.js';

const EXAMPLES = new URL('../../examples/plugins/', import.meta.url);
// prettier-ignore
const KINDS = [
  'field-validator', 'form-validator', 'form-interceptor', 'default-values', 'autocomplete', 'select-options',
  'suggest-box', 'suggestion', 'report', 'item-properties', 'paginator', 'search',
];

const example = (file: string): Promise<string> => readFile(new URL(file, EXAMPLES), 'utf8');

/** A node with the examples of the form and view kinds, and one more module. */
export async function startNodeWithExamples(module: string): Promise<TestNode> {
  const files = await Promise.all(KINDS.map(async (kind) => [`plugins/${kind}.js`, await example(`${kind}.js`)]));
  return startNode({ home: await folderWith({ ...Object.fromEntries(files), 'plugins/more.js': module }) });
}

/** The examples' property group, and these. */
export const groupsWithExample = async (groups = ''): Promise<string> =>
  (await example('property-groups.xml')).replace('</property-groups>', `${groups}</property-groups>`);

/** Values of the examples' group, by the last part of their names. */
export const contract = (values: object): Record<string, unknown> =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [`okp:contract.${name}`, value]));
