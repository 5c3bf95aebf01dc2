import { nameKey } from '#libs/platform';
import { EVENTS, type ActionPlugin, type Context, type Firing, type Parameter, type Right } from '#libs/plugin-api';
import { RIGHTS } from '#libs/repository';
import { writableAt } from '../writable.js';
import { filled, INTO_NAME } from './placeholders.js';

type Call = Firing & Context;

export const ITEM_EVENTS = EVENTS.filter((event) => !/^user_|^node_export|_get_all$|_virus_/.test(event));
const events = ITEM_EVENTS.filter((event) => !/^(doc|fld|rec|mail)_(delete|purge)$/.test(event));

const keyword: Parameter = { name: 'keyword', label: 'Keyword', type: 'text', required: true };

function itemOf({ variables }: Call): string {
  if (!variables.item) throw new Error(`This ${variables.event} event has no item.`);
  return variables.item.id;
}

/** Before a change that takes these variables, it amends them. At any other time it changes the stored item. */
function either(
  variable: 'keywords' | 'categories' | 'name',
  amend: (call: Call) => unknown,
  write: (call: Call) => Promise<unknown>,
): Pick<ActionPlugin, 'kind' | 'events' | 'pre' | 'post'> {
  const post = async (call: Call): Promise<void> => void (await write(call));
  const pre = async (call: Call): Promise<void> =>
    void (await (writableAt(call.variables.event).includes(variable) ? amend(call) : write(call)));
  return { kind: 'action', events, pre, post };
}

const keywordOf = ({ params, variables }: Call): string => filled(params.keyword, variables).trim();
const nameOf = ({ params, variables }: Call): string => filled(params.name, variables, INTO_NAME);

function valuesOf({ params, variables }: Call): Record<string, string> {
  const lines = String(params.values)
    .split(/\r?\n/)
    .filter((line) => line.trim());
  return Object.fromEntries(
    lines.map((line) => {
      const [, field, value] = /^([^=]+)=(.*)$/.exec(line) ?? [];
      if (!field) throw new Error(`The line "${line}" is not of the form field = value.`);
      return [field.trim(), filled(value.trim(), variables)];
    }),
  );
}

export const ITEM_ACTIONS: ActionPlugin[] = [
  {
    ...{ name: 'add-keyword', label: 'Add a keyword', parameters: [keyword] },
    ...either(
      'keywords',
      (call) => call.variables.keywords!.push(keywordOf(call)),
      (call) => call.repository.addKeyword(itemOf(call), keywordOf(call)),
    ),
  },
  {
    ...{ name: 'remove-keyword', label: 'Remove a keyword', parameters: [keyword] },
    ...either(
      'keywords',
      (call) =>
        (call.variables.keywords = call.variables.keywords!.filter(
          (held) => nameKey(held) !== nameKey(keywordOf(call)),
        )),
      (call) => call.repository.removeKeyword(itemOf(call), keywordOf(call)),
    ),
  },
  {
    ...{ name: 'add-category', label: 'Add a category' },
    parameters: [{ name: 'category', label: 'Category', type: 'folder', required: true }],
    ...either(
      'categories',
      async ({ variables, params, repository }) =>
        variables.categories!.push((await repository.get(String(params.category))).id),
      (call) => call.repository.addCategory(itemOf(call), String(call.params.category)),
    ),
  },
  {
    ...{ name: 'rename', label: 'Rename' },
    parameters: [
      {
        name: 'name',
        label: 'New name',
        type: 'text',
        required: true,
        description: 'Such as {date} {stem}{extension}',
      },
    ],
    ...either(
      'name',
      (call) => (call.variables.name = nameOf(call)),
      (call) => call.repository.update(itemOf(call), { name: nameOf(call) }),
    ),
  },
  {
    ...{ kind: 'action', name: 'set-properties', label: 'Set properties', events },
    parameters: [
      { name: 'group', label: 'Property group', type: 'text', required: true, description: 'Such as okg:invoice' },
      {
        name: 'values',
        label: 'Values',
        type: 'textarea',
        required: true,
        description: 'One on each line: field = value',
      },
    ],
    post: async (call) =>
      void (await call.repository.setProperties(itemOf(call), String(call.params.group), valuesOf(call))),
  },
  {
    ...{ kind: 'action', name: 'move', label: 'Move', events },
    parameters: [
      { name: 'folder', label: 'To the folder', type: 'folder', required: true },
      {
        name: 'subfolder',
        label: 'And below it',
        type: 'text',
        description: 'Made if it is missing. Such as {year}/{month}',
      },
    ],
    post: async (call) => {
      const { params, repository, variables } = call;
      const named = String(params.folder);
      const top = (await repository.find(named)) ?? (await repository.createFolder(named));
      const below = filled(params.subfolder, variables, INTO_NAME);
      const folder = below ? await repository.createFolder(`${top.space}:${top.path}/${below}`) : top;
      await repository.move(itemOf(call), folder.id);
    },
  },
  {
    ...{ kind: 'action', name: 'grant', label: 'Grant access', events },
    parameters: [
      { name: 'user', label: 'To the user', type: 'user' },
      { name: 'role', label: 'To the role', type: 'role' },
      ...RIGHTS.slice(1).map((right): Parameter => ({ name: right, label: `Also ${right}`, type: 'boolean' })),
    ],
    post: async (call) => {
      const allow = RIGHTS.filter((right: Right) => right === 'read' || call.params[right]);
      const holders = (['user', 'role'] as const).filter((holder) => call.params[holder]);
      if (holders.length === 0) throw new Error('It names neither a user nor a role.');
      for (const holder of holders) await call.repository.grant(itemOf(call), { [holder]: call.params[holder], allow });
    },
  },
];
