import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { searchKind, type Field } from '#libs/forms';
import { parseQuery, type FieldSpec, type Query } from '#libs/index-engine';
import { PropertyGroups } from '#libs/metadata';
import { nameKey, type Actor } from '#libs/platform';
import { locateDeepest, locateWhere, Roots, SPACES, SUBTREE, type Space } from '#libs/repository';
import { propertyField } from './index-document.js';

const text = (field: string): FieldSpec => ({ kind: 'text', field });
const tag = (field: string): FieldSpec => ({ kind: 'tag', field, resolve: (typed) => [nameKey(typed)] });

const FIELDS: Record<string, FieldSpec> = {
  ...Object.fromEntries(['name', 'title', 'description', 'note', 'from', 'to', 'subject'].map((f) => [f, text(f)])),
  ...Object.fromEntries(['author', 'keyword', 'year', 'group', 'lockedBy'].map((field) => [field, tag(field)])),
  text: text('body'),
  filename: { kind: 'pattern', field: 'name', normalise: nameKey },
  type: tag('typeOrExtension'),
  mime: tag('mimeType'),
  size: { kind: 'size', field: 'size' },
  created: { kind: 'date', field: 'createdAt' },
  modified: { kind: 'date', field: 'modifiedAt' },
  sent: { kind: 'date', field: 'sentAt' },
};

function specOf(field: Field): FieldSpec | undefined {
  const kind = searchKind(field);
  if (kind !== 'exact') return kind && { kind, field: propertyField(field.name) };
  const options = field.element === 'select' ? field.options : [];
  const resolve = (typed: string): string[] => {
    const labelled = options.filter(({ label }) => nameKey(label) === nameKey(typed));
    return [typed, ...labelled.map(({ value }) => value)].map(nameKey);
  };
  return { kind: 'tag', field: propertyField(field.name), resolve };
}

/** Turns what a user typed into a query. Folders and categories that they cannot read match nothing. */
@Injectable()
export class QueryReader {
  constructor(
    private readonly database: Database,
    private readonly groups: PropertyGroups,
    private readonly roots: Roots,
  ) {}

  async read(actor: Actor, typed: string): Promise<Query> {
    if (!typed.includes(':')) return parseQuery(typed, {});
    // The parser cannot wait for the database, so a first reading only collects what has to be looked up.
    const folders = new Map<string, string[]>();
    const categories = new Map<string, string[]>();
    const from = (found: Map<string, string[]>) => (value: string) => {
      if (!found.has(value)) found.set(value, []);
      return found.get(value)!;
    };
    const fields: Record<string, FieldSpec> = {
      ...(await this.propertySpecs()),
      ...FIELDS,
      path: { kind: 'within', resolve: from(folders) },
      category: { kind: 'tag', field: 'category', resolve: from(categories) },
    };
    parseQuery(typed, fields);
    for (const path of folders.keys()) folders.set(path, await this.foldersAt(actor, path));
    if (categories.size > 0) await this.findCategories(actor, categories);
    return parseQuery(typed, fields);
  }

  /** Under its whole name and, as `lease.ends` for `okp:lease.ends`, without its prefix. */
  async propertySpecs(): Promise<Record<string, FieldSpec>> {
    const specs = (await this.groups.list()).flatMap(({ fields }) =>
      fields.flatMap((field) => {
        const spec = specOf(field);
        return spec ? [field.name.replace(/^\w+:/, ''), field.name].map((name) => [name, spec] as const) : [];
      }),
    );
    return Object.fromEntries(specs);
  }

  /** `/Contracts`, or `personal:/Drafts` in another space. */
  private async foldersAt(actor: Actor, typed: string): Promise<string[]> {
    const [, space = 'shared', path] = new RegExp(`^(?:(${SPACES.join('|')}):)?(.*)$`, 's').exec(typed)!;
    const names = path.split('/').filter(Boolean);
    const folder = await locateDeepest(this.database, await this.roots.open(actor, space as Space), names);
    return folder.depth === names.length && folder.allows(actor, 'read') ? [folder.id] : [];
  }

  /** A category is named by its id, its path or its name, and includes those below it. */
  private async findCategories(actor: Actor, wanted: Map<string, string[]>): Promise<void> {
    const all = await locateWhere(this.database, `WHERE id IN (${SUBTREE} SELECT id FROM subtree WHERE depth > 0)`, [
      this.roots.idOf(actor, 'categories'),
    ]);
    const readable = all.filter((category) => category.allows(actor, 'read'));
    for (const typed of wanted.keys()) {
      const key = nameKey(typed).replace(/\/$/, '');
      const isNamed = (name: string): boolean => [key, `/${key}`].includes(nameKey(name));
      const named = new Set(
        readable.filter(({ id, path, row }) => [id, path, row.name].some(isNamed)).map((c) => c.id),
      );
      const included = readable.filter(({ lineage }) => lineage.some(({ id }) => named.has(id)));
      wanted.set(
        typed,
        included.map(({ id }) => id),
      );
    }
  }
}
