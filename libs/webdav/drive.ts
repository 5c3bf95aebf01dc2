import { Injectable } from '@nestjs/common';
import { Database } from '#libs/database';
import { log, Problem, unlessNotFound, type Actor } from '#libs/platform';
import { checkedName, ContentIntake, Copies, Documents, Locks, Replacements, specialBelow } from '#libs/repository';
import { Trash, Tree, type IfMatch, type Located, type Upload } from '#libs/repository';
import { copyDeadProperties } from './dead-properties.js';
import { SetAside } from './set-aside.js';

/** A name in a folder, with the item that has it, if any. */
export interface Spot {
  folderId: string;
  name: string;
  occupant?: Located;
}

const bothFiles = (source: Located, occupant?: Located): occupant is Located =>
  occupant !== undefined && !occupant.isContainer && !source.isContainer;

/** What a file manager's operations mean for the repository: a document that is written over keeps its identity. */
@Injectable()
export class Drive {
  constructor(
    private readonly copies: Copies,
    private readonly database: Database,
    private readonly documents: Documents,
    private readonly intake: ContentIntake,
    private readonly locks: Locks,
    private readonly replacements: Replacements,
    private readonly setAside: SetAside,
    private readonly trash: Trash,
    private readonly tree: Tree,
  ) {}

  write(
    actor: Actor,
    { folderId, name }: Spot,
    upload: Upload,
    conditions: { ifMatch?: IfMatch; onlyNew?: boolean },
  ): Promise<{ item: Located; created: boolean }> {
    const path = { space: 'shared', within: folderId, names: [name] } as const;
    return this.documents.putAtPath(actor, path, upload, { ...conditions, fillsEmpty: true });
  }

  makeFolder(actor: Actor, { folderId, name }: Spot): Promise<Located> {
    return this.tree.create(actor, folderId, { type: 'folder', name });
  }

  /** To the trash, unless this is the last step of a save: then the document gets its name back, and the new bytes. */
  async delete(actor: Actor, item: Located, ifMatch?: IfMatch): Promise<void> {
    const successor = item.isContainer ? undefined : await this.setAside.successorOf(actor, item);
    if (!successor) return this.trash.put(actor, item.id, ifMatch);
    await this.replacements.absorb(actor, {
      ...{ targetId: item.id, sourceId: successor.id, ifMatch, takesPlace: true },
      alongside: async ({ sql }) => {
        await copyDeadProperties(sql, successor.id, item.id);
        await this.setAside.forget(sql, item.id);
      },
    });
  }

  async move(actor: Actor, source: Located, spot: Spot, ifMatch?: IfMatch): Promise<void> {
    const { folderId: parentId, name, occupant } = spot;
    if (bothFiles(source, occupant)) {
      await this.replacements.absorb(actor, {
        ...{ targetId: occupant.id, sourceId: source.id },
        alongside: ({ sql }) => copyDeadProperties(sql, source.id, occupant.id),
      });
      return;
    }
    const renames = parentId === source.row.parentId;
    source.require(actor, renames ? 'write' : 'delete');
    await this.clearing(actor, source, spot, () =>
      this.tree.edit(actor, source.id, renames ? { name } : { name, parentId }, ifMatch),
    );
    if (renames) await this.setAside.note(actor, source, name);
    // A client's lock belongs to the address, and does not move with the item.
    for (const { id, row } of [source, ...(await this.lockedBelow(source))]) {
      if (!row.lock?.leases?.some(({ owner }) => owner === actor.name)) continue;
      await this.locks.release(actor, id, ({ owner }) => owner === actor.name).catch(unlessNotFound);
    }
  }

  /** Unless `deep`, a folder is copied without what is in it. */
  async copy(actor: Actor, source: Located, spot: Spot, { deep }: { deep: boolean }): Promise<void> {
    const { folderId: parentId, name, occupant } = spot;
    const { type, title, description, keywords, categories, sha256, size } = source.row;
    const fresh = (): Promise<Located> =>
      !deep && (type === 'folder' || type === 'record')
        ? this.tree.create(actor, parentId, { type, name, title, description, keywords, categories })
        : this.copies.copy(actor, source.id, { parentId, name });
    const copy = bothFiles(source, occupant)
      ? await this.documents.putVersion(actor, occupant.id, this.bytesOf(sha256!, size!), { fillsEmpty: true })
      : await this.clearing(actor, source, spot, fresh);
    await copyDeadProperties(this.database, source.id, copy.id);
  }

  async lockedBelow(item: Located): Promise<Located[]> {
    return item.isContainer ? (await specialBelow(this.database, item.id)).filter(({ row }) => row.lock) : [];
  }

  /** The file is opened only once the write has been allowed. */
  private bytesOf(sha256: string, size: number): Upload {
    const { intake } = this;
    async function* bytes(): AsyncGenerator<Buffer> {
      yield* (await intake.asUpload({ sha256, size })).bytes;
    }
    return { bytes: bytes(), size };
  }

  /** Trashes what is in the way, and brings it back if the work fails. */
  private async clearing<T>(actor: Actor, source: Located, spot: Spot, work: () => Promise<T>): Promise<T> {
    const { occupant, name } = spot;
    if (!occupant) return work();
    checkedName(name);
    if (source.ancestors.some(({ id }) => id === occupant.id) || occupant.lineage.some(({ id }) => id === source.id)) {
      throw new Problem('move-into-itself', `${source.label} and ${occupant.label} lie one inside the other.`);
    }
    await this.trash.put(actor, occupant.id);
    try {
      return await work();
    } catch (error) {
      await this.trash
        .restore(actor, occupant.id, {})
        .catch((err: unknown) => log.warn({ err, id: occupant.id }, 'A replaced item had to stay in the trash'));
      throw error;
    }
  }
}
