import { validateValues, type FieldValue, type PropertyGroup, type Values } from '#libs/forms';
import { fitOnOneItem } from '#libs/metadata';
import { DESCRIPTION_LIMITS as limits, type Grant } from '#libs/repository';
import type { Original } from './shapes.js';

const MAX_COMMENT_LENGTH = 2_000;

/** What this installation has, of all that a batch names. */
export interface Known {
  users: Set<string>;
  roles: Set<string>;
  groups: PropertyGroup[];
}

type Lose = (what: string) => void;

/** Names must match exactly: where the item comes from, `Clerk` and `clerk` may be two people. */
function knownGrants(grants: Grant[], { users, roles }: Known, lose: Lose): Grant[] {
  return grants.filter(({ user, role }) => {
    if (role === undefined ? users.has(user!) : roles.has(role)) return true;
    lose(`There is no ${role === undefined ? 'user' : 'role'} "${role ?? user}": its grants are left out.`);
    return false;
  });
}

/** Values outlive definitions, so one that its field does not take is kept all the same. */
function fittedValues(name: string, values: Values, { groups }: Known, lose: Lose): Values {
  const group = groups.find((candidate) => candidate.name === name);
  if (!group) {
    lose(`The property group ${name} is not defined: its values are stored unchecked.`);
    return values;
  }
  const checked = ([fieldName, value]: [string, FieldValue]): [string, FieldValue][] => {
    const fields = group.fields.filter((field) => field.name === fieldName);
    const result = validateValues(fields, Object.fromEntries([[fieldName, value]]), {
      current: {},
      allowReadonly: true,
    });
    if (result.ok) return Object.entries(result.values);
    lose(`${fieldName} has a value that the definition of ${name} does not allow: it is stored unchecked.`);
    return [[fieldName, value]];
  };
  return Object.fromEntries(Object.entries(values).flatMap(checked));
}

function shortened(text: string | undefined, limit: number, what: string, lose: Lose): string | undefined {
  if (text === undefined || text.length <= limit) return text;
  lose(`${what} is cut to ${limit} characters.`);
  return text.slice(0, limit).toWellFormed();
}

function atMost<T>(list: T[], limit: number, what: string, lose: Lose): T[] {
  if (list.length > limit) lose(`Only the first ${limit} ${what} are kept.`);
  return list.slice(0, limit);
}

function newestNotes(notes: NonNullable<Original['notes']>, lose: Lose): Original['notes'] {
  if (fitOnOneItem(notes)) return notes;
  lose('The notes are more than one item may have: the newest that fit are kept.');
  const kept: typeof notes = [];
  for (const note of notes.toReversed()) if (fitOnOneItem([note, ...kept])) kept.unshift(note);
  return kept;
}

/** The original as far as this installation can take it. `lose` hears of everything else. */
export function fitted(original: Original, known: Known, lose: Lose): Original {
  const { access, permissions, keywords = [], categories = [], subscribers = [], properties = {} } = original;
  return {
    ...original,
    title: shortened(original.title, limits.title, 'The title', lose),
    description: shortened(original.description, limits.description, 'The description', lose),
    keywords: atMost(keywords, limits.keywords, 'keywords', lose).map((keyword) =>
      shortened(keyword, limits.keyword, 'A keyword', lose)!,
    ),
    categories: atMost(categories, limits.categories, 'categories', lose),
    notes: newestNotes(original.notes ?? [], lose),
    versions: original.versions?.map((version) => ({
      ...version,
      comment: shortened(version.comment, MAX_COMMENT_LENGTH, "A version's comment", lose),
    })),
    properties: Object.fromEntries(
      Object.entries(properties).map(([name, values]) => [name, fittedValues(name, values, known, lose)]),
    ),
    subscribers: [...new Set(subscribers)].filter((user) => {
      if (!known.users.has(user)) lose(`There is no user "${user}": their subscriptions are left out.`);
      return known.users.has(user);
    }),
    access: access && knownGrants(access, known, lose),
    permissions: permissions && { ...permissions, grants: knownGrants(permissions.grants, known, lose) },
  };
}
