import { Injectable } from '@nestjs/common';
import { Database, Installation } from '#libs/database';
import { ChangeLog } from '#libs/journal';
import { batches, Problem, Settings, type Actor } from '#libs/platform';
import { locate, locateWhere, requireContent, Roots, type ItemRow, type Place } from '#libs/repository';
import { RuntimeSettings } from '#libs/settings';
import type { Content, ListingLine, SourceDescription } from '../protocol.js';
import { feedPosition } from './position.js';
import { View } from './view.js';

const LISTING_BATCH = 500;
const LISTING_TIMEOUT_MS = 120_000;

type TreeNode = Place[number] & Pick<ItemRow, 'parentId'>;

/** The source's side: what a user may copy of the monitored folder. It keeps nothing about its targets. */
@Injectable()
export class MonitoredFolder {
  constructor(
    private readonly changeLog: ChangeLog,
    private readonly database: Database,
    private readonly installation: Installation,
    private readonly roots: Roots,
    private readonly runtimeSettings: RuntimeSettings,
    private readonly settings: Settings,
  ) {}

  async viewOf(actor: Actor): Promise<View> {
    await this.runtimeSettings.refresh();
    const reference = this.settings.get('content.replication.monitored.folder');
    if (!reference) throw new Problem('conflict', 'content.replication.monitored.folder is not set on the source.');
    const folder = await locate(this.database, await this.roots.resolve(actor, reference));
    if (!folder?.isContainer) {
      throw new Problem('conflict', 'content.replication.monitored.folder names no folder of the source.');
    }
    if (folder.root.space === 'trash') throw new Problem('conflict', "The monitored folder is in the source's trash.");
    if (!folder.allows(actor, 'read'))
      throw new Problem('forbidden', `${actor.name} cannot read the monitored folder.`);
    return new View(this.installation.id, folder, actor);
  }

  async describe(actor: Actor): Promise<SourceDescription> {
    return this.describeNow(await this.viewOf(actor));
  }

  /**
   * The whole folder, or `topId` and all below it; parents first. It holds every change up to the position in its
   * first line, and maybe later ones.
   */
  async list(actor: Actor, topId?: string): Promise<AsyncGenerator<ListingLine>> {
    const view = await this.viewOf(actor);
    const source = await this.describeNow(view);
    return this.lines(view, source, await this.idsFrom(view, topId ?? view.folder.id));
  }

  /** Of the version with that hash, or of the current one. */
  async content(actor: Actor, id: string, sha256?: string): Promise<Content & { name: string; mimeType: string }> {
    const [view, item] = await Promise.all([this.viewOf(actor), locate(this.database, id)]);
    if (!item || !view.covers(item.lineage)) throw new Problem('not-found', `The monitored folder has no item ${id}.`);
    const current = requireContent(item);
    const { name, size, mimeType } = item.row;
    if (!sha256 || sha256 === current) return { name, sha256: current, size: size!, mimeType: mimeType! };
    const [version] = await this.database.rows<Content & { mimeType: string }>(
      'SELECT sha256, size, mime_type FROM versions WHERE item_id = $1 AND sha256 = $2 LIMIT 1',
      [id, sha256],
    );
    if (!version) throw new Problem('not-found', `${name} has no version with the hash ${sha256}.`);
    return { name, ...version };
  }

  private async describeNow(view: View): Promise<SourceDescription> {
    return view.describe(await feedPosition(this.database, await this.changeLog.head()));
  }

  /** One statement, so that an item that moves meanwhile is neither missed nor found twice. */
  private async idsFrom(view: View, topId: string): Promise<string[]> {
    const top = await locate(this.database, topId);
    if (!top || (top.id !== view.folder.id && !view.shows(top))) return [];
    const tree = `WITH RECURSIVE tree AS (
      SELECT id, parent_id, type, permissions, 0 AS depth FROM items WHERE id = $1
      UNION ALL SELECT below.*, depth + 1 FROM tree,
        LATERAL (SELECT id, parent_id, type, permissions FROM items WHERE parent_id = tree.id OFFSET 0) below
      WHERE tree.type IN ('folder', 'record')
    ) SELECT id, parent_id, permissions FROM tree WHERE depth > 0 ORDER BY depth`;
    const nodes = await this.database.withConnection((sql) => sql.rows<TreeNode>(tree, [top.id]), LISTING_TIMEOUT_MS);
    const places = new Map([[top.id, top.place]]);
    for (const node of nodes) {
      const above = places.get(node.parentId!);
      // Only permissions count here, so an item that has none shares its parent's list.
      const place = above && (node.permissions ? [node, ...above] : above);
      if (place && view.admits(place)) places.set(node.id, place);
    }
    return [...places.keys()];
  }

  private async *lines(view: View, source: SourceDescription, ids: string[]): AsyncGenerator<ListingLine> {
    yield { source };
    let count = 0;
    for (const batch of batches(ids, LISTING_BATCH)) {
      const found = await locateWhere(
        this.database,
        'JOIN unnest($1::uuid[]) WITH ORDINALITY AS listed (id, n) USING (id) ORDER BY n',
        [batch],
      );
      for (const { row } of found.filter((item) => view.shows(item))) {
        count++;
        yield { item: view.present(row) };
      }
    }
    yield { count };
  }
}
