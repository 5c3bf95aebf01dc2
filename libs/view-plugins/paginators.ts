import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { Problem, type Actor, type Page, type PageRequest } from '#libs/platform';
import type { ListQuestion, Portion } from '#libs/plugin-api';
import { Items, itemView, LISTING_ORDERS, type Located } from '#libs/repository';
import { batchOf, CELLS, cellsIn, ITEM_ID, type Cell } from './answers.js';
import { ViewCatalogue } from './catalogue.js';
import { Sieve } from './sieve.js';

const BATCH = batchOf(z.object({ item: ITEM_ID, cells: CELLS.optional() }));

type Listing = PageRequest & Pick<ListQuestion, 'filter' | 'type' | 'order'> & { sort: string };

function sortingBy(sort: string, sortable: string[]): Pick<ListQuestion, 'sort' | 'sortColumn'> {
  const standard = LISTING_ORDERS.find((order) => order === sort);
  if (standard) return { sort: standard };
  if (sortable.includes(sort)) return { sort: 'name', sortColumn: sort };
  const choices = [...LISTING_ORDERS, ...sortable].join(', ');
  throw new Problem('invalid-query', `This view cannot sort by "${sort}". Use one of ${choices}.`);
}

@Injectable()
export class Paginators {
  constructor(
    private readonly catalogue: ViewCatalogue,
    private readonly items: Items,
    private readonly sieve: Sieve,
  ) {}

  /** A folder's children or a category's members, as the plugin lists them. */
  async list(
    actor: Actor,
    reference: string,
    name: string,
    { sort, limit, cursor, ...listing }: Listing,
  ): Promise<Page<{ item: Located; cells: Record<string, Cell> }>> {
    const folder = await this.items.get(actor, reference);
    const plugin = this.catalogue.get(actor, 'paginator', name);
    const method = folder.root.space === 'categories' ? 'members' : 'children';
    if (!folder.isContainer || !plugin.offers(method)) {
      throw new Problem('bad-request', `The view ${name} does not list ${folder.label}.`);
    }
    const { columns = [] } = plugin.fields;
    const sortable = columns.filter((column) => column.sortable).map((column) => column.name);
    const question = { ...listing, ...sortingBy(sort, sortable), folder: itemView(folder, actor) };
    const read = (portion: Portion): Promise<z.infer<typeof BATCH>> =>
      plugin.call(method, { ...question, ...portion }, { actor, returns: BATCH });
    const page = await this.sieve.page(actor, { plugin, read }, { limit, cursor });
    return { ...page, items: page.items.map(({ item, row }) => ({ item, cells: cellsIn(columns, row.cells) })) };
  }
}
