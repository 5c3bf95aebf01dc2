import type { Method, PluginOf } from '../context.js';
import type { Item, Properties } from '../item.js';
import type { Listing } from '../repository.js';

/** A `Date` becomes ISO 8601 text. */
export type Cell = string | number | boolean | string[] | Date | null | undefined;

export interface Column {
  /** The key of its cells: letters, digits, dots, colons, dashes and underscores. */
  name: string;
  label: string;
}

interface ForRoles {
  /** Only users with one of these roles, and administrators, are offered it. Everybody is if absent. */
  roles?: string[];
}

/** A field as in the XML of property groups, with the same attributes and rules. */
export interface FieldDefinition {
  /** `input` if absent. */
  element?: 'input' | 'textarea' | 'checkbox' | 'select' | 'suggestbox' | 'text' | 'separator';
  name: string;
  label: string;
  type?: 'text' | 'date' | 'link' | 'folder' | 'simple' | 'multiple';
  value?: string | number | boolean;
  readonly?: boolean;
  options?: { value: string; label?: string; selected?: boolean }[];
  validators?: { type: string; parameter?: string | number; className?: string }[];
  className?: string;
  suggestion?: string;
  filterMinLen?: number;
}

export interface FormDefinition {
  fields: FieldDefinition[];
  validatorClassName?: string;
  interceptorClassName?: string;
  defaultValueClassName?: string;
  autocompleteValueClassName?: string;
}

export interface ReportRow {
  /** The item that the row tells of, or its id. The row is dropped unless the user can read that item. */
  item?: Item | string;
  cells: Record<string, Cell>;
}

export interface ReportPlugin extends PluginOf<'report'>, ForRoles {
  form?: FormDefinition;
  columns: Column[];
  /** `values` have passed the form's validation. */
  run: Method<{ values: Properties }, ReportRow[]>;
}

export interface ItemPropertiesPlugin extends PluginOf<'item-properties'>, ForRoles {
  /** The types of item that it describes. All of them if absent. */
  types?: Item['type'][];
  /** Values by label. Empty ones are left out. */
  describe: Method<{ item: Item }, Record<string, Cell> | null | undefined>;
}

/** Asks for a part of a list. A plugin may ignore this and return the whole list. */
export interface Portion {
  /** The `next` of the batch before. */
  cursor?: string;
  limit: number;
}

/** Chancery drops the rows whose items the user cannot read, and does the counting and the paging itself. */
export interface Batch<Row> {
  rows: Row[];
  /** Where the list goes on, in up to 2,000 characters. Absent or null at its end. */
  next?: string | null;
}

export interface ListRow {
  /** The item, or its id. */
  item: Item | string;
  cells?: Record<string, Cell>;
}

export interface ListQuestion extends Portion {
  /** The folder, record or category. */
  folder: Item;
  /** What the user has typed to narrow the list. */
  filter: string;
  type?: Item['type'];
  sort: NonNullable<Listing['sort']>;
  /** The name of the plugin's own column, if the user sorts by one. It goes before `sort`. */
  sortColumn?: string;
  order: 'asc' | 'desc';
}

export interface PaginatorPlugin extends PluginOf<'paginator'>, ForRoles {
  /** Up to 10 columns of its own. */
  columns?: (Column & { sortable?: boolean })[];
  /** Chancery's columns that follow those. `modifiedAt` and `size` if absent. The name always comes first. */
  standardColumns?: ('title' | 'version' | 'createdBy' | 'createdAt' | 'modifiedBy' | 'modifiedAt' | 'size')[];
  /** Lists a folder or a record. */
  children?: Method<ListQuestion, Batch<ListRow>>;
  /** Lists what is filed under a category. */
  members?: Method<ListQuestion, Batch<ListRow>>;
}

export type SearchField =
  | ('text' | 'name' | 'title' | 'description' | 'note' | 'mail' | 'keyword' | 'category' | 'author')
  | ('type' | 'created' | 'modified' | 'size' | 'space' | 'properties');

export interface SearchQuestion extends Portion {
  /** What the user has typed and filled in, in the language of `repository.search`. */
  query: string;
  /** The id of the folder, or of the space's root, to which the user has narrowed the search. */
  within?: string;
  /** Absent for the best match first. */
  sort?: string;
  order?: 'asc' | 'desc';
}

export interface SearchPlugin extends PluginOf<'search'>, ForRoles {
  /** The fields of its form, beside the search box. None if absent. */
  fields?: SearchField[];
  /** What users may do with its results. Nothing if absent. */
  actions?: ('save' | 'csv' | 'zip')[];
  search: Method<SearchQuestion, Batch<{ item: Item | string; snippet?: string }>>;
}

export type ViewPlugin = ReportPlugin | ItemPropertiesPlugin | PaginatorPlugin | SearchPlugin;
