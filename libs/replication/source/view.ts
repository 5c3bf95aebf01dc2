import { createHash } from 'node:crypto';
import type { Actor } from '#libs/platform';
import { accessKey, chainOf, rightsIn, type ItemRow, type Located, type Place } from '#libs/repository';
import { PROTOCOL, type FeedPosition, type SourceDescription, type SourceItem } from '../protocol.js';

/** What one user sees of the monitored folder, which they can read. */
export class View {
  constructor(
    private readonly installationId: string,
    readonly folder: Located,
    private readonly actor: Actor,
  ) {}

  describe(position: FeedPosition): SourceDescription {
    const { installationId, folder, actor } = this;
    const parts = [installationId, folder.id, accessKey(actor)];
    return {
      protocol: PROTOCOL,
      installation: installationId,
      folder: { id: folder.id, name: folder.row.name },
      view: createHash('sha256').update(JSON.stringify(parts)).digest('base64url'),
      position,
    };
  }

  /** Whether the user may read an item in a folder that they may read. One that only inherits has the same chain. */
  admits(place: Readonly<Place>): boolean {
    return !place[0].permissions || rightsIn(chainOf(place), this.actor).includes('read');
  }

  covers(place: Readonly<Place>): boolean {
    const height = place.findIndex(({ id }) => id === this.folder.id);
    return height > 0 && place.slice(0, height).every((_, level) => this.admits(place.slice(level)));
  }

  /** Attachments are left out: a target takes them from the mail's bytes. */
  shows(item: Located): boolean {
    return this.covers(item.lineage) && item.ancestors[0].type !== 'mail';
  }

  /** The item as it is now, with the bytes of `asOf`. */
  present(row: ItemRow, asOf = row): SourceItem {
    const { id, parentId, type, name, title, description, keywords, properties, notes } = row;
    return {
      ...{ id, parentId: parentId === this.folder.id ? null : parentId, type, name },
      ...{ title, description, keywords, properties, notes, revision: asOf.revision },
      content: asOf.sha256 === null ? null : { sha256: asOf.sha256, size: asOf.size! },
    };
  }
}
