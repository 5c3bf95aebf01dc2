import { open } from 'node:fs/promises';
import { dirname } from 'node:path/posix';
import { SMALL_CONTENT } from '#libs/datastore';
import { readPlainText } from '#libs/extractors';
import type { Users } from '#libs/identity';
import { nameKey, Problem } from '#libs/platform';
import type { Context, Firing, ValidationPlugin } from '#libs/plugin-api';
import { ITEM_EVENTS } from './item-actions.js';
import { matchesAny } from './wildcards.js';

export const TEXT_CONTAINS = 'text-contains';

const kind = 'validation';
const events = [...ITEM_EVENTS, 'doc_virus_detected' as const];
const same = (one: unknown, other: unknown): boolean => nameKey(String(one).trim()) === nameKey(String(other).trim());
const spaced = (text: string): string => nameKey(text).replace(/\s+/g, ' ');

async function isInFolder({ params, variables, repository }: Firing & Context): Promise<boolean> {
  const { folders = [], path = '', destination } = variables;
  const folder = await repository.find(String(params.folder));
  const parent = nameKey(dirname(path));
  if (folder) return folders.includes(folder.id) && (!params.directly || parent === nameKey(folder.path));
  // The upload may be about to make the folder.
  const [, space = 'shared', wanted] = /^(?:(\w+):)?(\/.*?)\/*$/s.exec(nameKey(String(params.folder))) ?? [];
  return destination?.space === space && (parent === wanted || (!params.directly && parent.startsWith(`${wanted}/`)));
}

async function textOf({ variables: { file, mimeType, item, at }, repository }: Firing & Context): Promise<string> {
  if (file) {
    const handle = await open(file);
    const { buffer, bytesRead } = await handle
      .read(Buffer.alloc(SMALL_CONTENT), 0, SMALL_CONTENT, 0)
      .finally(() => handle.close());
    return readPlainText(buffer.subarray(0, bytesRead), mimeType!) ?? '';
  }
  const current = item && (await repository.find(item.id));
  if (at === 'post' && current?.extraction?.state === 'pending')
    throw new Problem('busy', 'The text is not extracted yet.');
  return current ? repository.text(current.id) : '';
}

export const validations = (users: Users): ValidationPlugin[] => [
  {
    ...{ kind, events, name: 'in-folder', label: 'Is in a folder', holds: isInFolder },
    parameters: [
      { name: 'folder', label: 'Folder', type: 'folder', required: true },
      { name: 'directly', label: 'Not in its subfolders', type: 'boolean' },
    ],
  },
  {
    ...{ kind, events, name: 'name-matches', label: 'Has a name like' },
    parameters: [
      { name: 'pattern', label: 'Pattern', type: 'text', required: true, description: 'Such as *.exe, scan-??.pdf' },
    ],
    holds: ({ params, variables }) => matchesAny(String(params.pattern), variables.name ?? ''),
  },
  {
    ...{ kind, events, name: 'type-is', label: 'Is of a type' },
    parameters: [
      {
        name: 'type',
        label: 'Type',
        type: 'text',
        required: true,
        description: 'Such as application/pdf, image/*, folder',
      },
    ],
    holds: ({ params, variables: { mimeType, item } }) =>
      [mimeType, item?.type].some((type) => type && matchesAny(String(params.type), type)),
  },
  {
    ...{ kind, events, name: 'has-keyword', label: 'Has a keyword' },
    parameters: [{ name: 'keyword', label: 'Keyword', type: 'text', required: true }],
    holds: ({ params, variables: { keywords = [] } }) => keywords.some((keyword) => same(keyword, params.keyword)),
  },
  {
    ...{ kind, events, name: TEXT_CONTAINS, label: 'Has a text that contains' },
    description: 'After a change it waits for the text to be extracted. Before an upload it sees plain text only.',
    parameters: [{ name: 'text', label: 'Words', type: 'text', required: true }],
    holds: async (call) => spaced(await textOf(call)).includes(spaced(String(call.params.text)).trim()),
  },
  {
    ...{ kind, events, name: 'has-property', label: 'Has a property' },
    parameters: [
      { name: 'field', label: 'Field', type: 'text', required: true, description: 'Such as okp:invoice.number' },
      { name: 'value', label: 'Value', type: 'text', description: 'Any value, if this is empty' },
    ],
    holds: ({ params: { field, value }, variables: { propertyGroups = {}, properties } }) => {
      const held = new Map<string, unknown>(
        [...Object.values(propertyGroups), properties ?? {}].flatMap((group) => Object.entries(group)),
      );
      return [held.get(String(field)) ?? []].flat().some((each) => (value ? same(each, value) : each !== ''));
    },
  },
  {
    ...{ kind, name: 'user-has-role', label: 'The user has a role' },
    parameters: [{ name: 'role', label: 'Role', type: 'role', required: true }],
    holds: async ({ params, variables }) =>
      Boolean((await users.find(variables.user))?.roles.some((role) => same(role, params.role))),
  },
];
