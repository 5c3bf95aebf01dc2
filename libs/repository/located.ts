import { Problem, type Actor } from '#libs/platform';
import type { ItemRow, Place, Root } from './entities.js';
import { rightsIn, type Permissions, type Right } from './permissions.js';

export type Ancestor = Pick<ItemRow, 'id' | 'type' | 'name' | 'permissions' | 'root' | 'subscribers' | 'lock'>;

export const chainOf = (lineage: Readonly<Place>): Permissions[] =>
  lineage.flatMap(({ permissions }) => permissions ?? []);

export function pathOf(lineage: readonly Ancestor[]): string {
  const names = lineage.slice(0, -1).map(({ name }) => name);
  return `/${names.reverse().join('/')}`;
}

export const notFound = (what: string): Problem => new Problem('not-found', `There is no item ${what}.`);

/** An item with everything above it, read at one moment. */
export class Located {
  /** From the item itself up to its root. */
  readonly lineage: readonly Ancestor[];

  constructor(
    readonly row: ItemRow,
    /** From its parent up. */
    readonly ancestors: readonly Ancestor[],
  ) {
    this.lineage = [row, ...ancestors];
  }

  get id(): string {
    return this.row.id;
  }

  get root(): Root {
    return this.lineage.at(-1)!.root!;
  }

  get depth(): number {
    return this.ancestors.length;
  }

  get path(): string {
    return pathOf(this.lineage);
  }

  /** The path, with its space unless that is the shared one. */
  get label(): string {
    return this.root.space === 'shared' ? this.path : `${this.root.space}:${this.path}`;
  }

  get place(): Place {
    return this.lineage.map(({ id, permissions }) => ({ id, permissions }));
  }

  get isContainer(): boolean {
    return this.row.type === 'folder' || this.row.type === 'record';
  }

  child(row: ItemRow): Located {
    return new Located(row, this.lineage);
  }

  rightsOf(actor: Actor): Right[] {
    return rightsIn(chainOf(this.lineage), actor);
  }

  allows(actor: Actor, right: Right): boolean {
    return this.rightsOf(actor).includes(right);
  }

  /** `asked` is what the caller named: an item that they cannot read must not give away its path. */
  require(actor: Actor, right: Right, asked = this.id): this {
    const rights = this.rightsOf(actor);
    if (!rights.includes('read')) throw notFound(asked);
    if (!rights.includes(right)) throw new Problem('forbidden', `You lack the right "${right}" on ${this.label}.`);
    return this;
  }
}
