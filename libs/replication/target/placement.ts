import { nameKey } from '#libs/platform';
import { checkedName, freeName, idOfChild, locate, type ItemTransaction, type Located } from '#libs/repository';
import { isOpen, Waiting } from './events.js';
import { entriesOfCopies, entryOf, hasNewPlace, isWithin, saveLinks, type Entry } from './mirror.js';

interface Naming {
  name: string;
  conflict?: string;
  /** A local item of that name which can serve as the copy. */
  twin?: Located;
}

/** Finds a copy's folder and name. It lives for one transaction. */
export class Placement {
  private readonly parents = new Map<string | null, Located>();

  constructor(
    private readonly change: ItemTransaction,
    private readonly folderId: string,
  ) {}

  async parentFor({ parentId }: Entry): Promise<Located> {
    if (!this.parents.has(parentId)) this.parents.set(parentId, await this.findParent(parentId));
    return this.parents.get(parentId)!;
  }

  /** What somebody made here keeps its name; the copy then gets a number. */
  async nameFor(entry: Entry, parentId: string, copy?: Located): Promise<Naming> {
    const { sql } = this.change;
    const name = checkedName(entry.wanted.name);
    const holderId = await idOfChild(sql, parentId, name);
    if (!holderId || holderId === copy?.id) return { name };

    const holder = await this.change.take(holderId, 'write');
    const holderEntry = (await entriesOfCopies(sql, [holderId])).get(holderId);
    if (holderEntry && (await this.isLeaving(holderEntry))) {
      await this.setAside(holder, holderEntry);
      return { name };
    }
    const { type, content } = entry.wanted;
    if (!copy && !holderEntry && (content ? holder.row.sha256 === content.sha256 : holder.row.type === type)) {
      const conflict = content ? undefined : `${holder.label} was here already. It now holds the source's items too.`;
      return { name, twin: holder, conflict };
    }
    if (copy?.row.parentId === parentId && !hasNewPlace(entry)) return { name: copy.row.name };
    const numbered = await freeName(sql, parentId, name);
    return { name: numbered, conflict: `${holder.label} is another item here, so the copy is named "${numbered}".` };
  }

  private async findParent(parentId: string | null): Promise<Located> {
    if (parentId === null) return this.change.read(this.folderId, 'write');
    const entry = await entryOf(this.change.sql, parentId);
    const parent = entry?.localId ? await locate(this.change.sql, entry.localId) : undefined;
    if (parent && isWithin(parent, this.folderId)) return parent;
    throw new Waiting(parentId, `its folder ${entry?.wanted.name ?? parentId}`);
  }

  private async isLeaving(entry: Entry): Promise<boolean> {
    if (!entry.removal && !hasNewPlace(entry)) return false;
    const [{ open }] = await this.change.sql.rows<{ open: boolean }>(`SELECT ${isOpen('$1')} AS open`, [entry.id]);
    return open;
  }

  /** Two items may have swapped names, so one has to give way before its own event is applied. */
  private async setAside(holder: Located, { id, localId, applied }: Entry): Promise<void> {
    const { sql } = this.change;
    const name = await freeName(sql, holder.row.parentId!, holder.row.name);
    await this.change.update(holder, { name }, { action: 'item.renamed', derived: true });
    if (nameKey(applied!.name) === holder.row.nameKey)
      await saveLinks(sql, [{ id, localId, applied: { ...applied!, name } }]);
  }
}
