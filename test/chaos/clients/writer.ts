import type { Dice } from '../dice.js';
import type { ItemState, Write } from '../history.js';
import { OwnedItem, type Request } from './owned-item.js';
import { READERS, sha256Of, USERS, type Session } from './session.js';

const COLOURS = ['amber', 'cobalt', 'jade'];
const DOCUMENTS_PER_BATCH = 8;
const EMPTY: ItemState = { parent: null, readers: null, words: [], versions: [], trashed: false };

/**
 * Owns two shared rooms, a box that moves between them, and documents in all three. A document's text has the word of
 * its batch and a colour, which each version changes. A batch that is left behind must stay as it is.
 */
export class Writer {
  /** The word of each batch so far. */
  readonly batches: string[] = [];
  private readonly rooms: OwnedItem[] = [];
  private box!: OwnedItem;
  private documents: OwnedItem[] = [];
  private created = 0;
  private steps: (() => Promise<void>)[] = [];

  constructor(
    private readonly name: string,
    private readonly session: Session,
    private readonly dice: Dice,
    private readonly isStopping: () => boolean,
  ) {}

  async setUp(): Promise<void> {
    for (const [n, reader] of READERS.entries()) {
      this.rooms.push(await this.createFolder(`room${n}`));
      await this.share(this.rooms[n], [reader]);
    }
    this.box = await this.createFolder('box', this.rooms[0]);
    await this.createDocument();
  }

  /** One write, and at once a search that must show it. */
  async step(): Promise<void> {
    if (this.steps.length === 0) this.steps = this.dice.shuffled(this.allSteps());
    await this.steps.pop()!();
    await this.search(this.dice);
  }

  async search(dice: Dice): Promise<void> {
    const batch = dice.oneIn(10) ? dice.pick(this.batches) : this.batches.at(-1)!;
    const [user, words] = [dice.pick(USERS), dice.oneIn(2) ? [batch] : [batch, dice.pick(COLOURS)]];
    await this.session.search(user, words, user === 'admin' && dice.oneIn(2) ? dice.pick(this.folders) : undefined);
  }

  async download(dice: Dice): Promise<void> {
    if (this.documents.length > 0) await this.session.download(dice.pick(USERS), dice.pick(this.documents));
  }

  private get folders(): OwnedItem[] {
    return [...this.rooms, this.box];
  }

  private allSteps(): (() => Promise<void>)[] {
    const { dice } = this;
    const someReaders = (): string[] => READERS.filter(() => dice.oneIn(2));
    const onDocument =
      (act: (document: OwnedItem) => Promise<void>, trashed = false) =>
      (): Promise<void> => {
        const fitting = this.documents.filter(({ closed, state }) => !closed && state.trashed === trashed);
        return fitting.length > 0 ? act(dice.pick(fitting)) : this.createDocument();
      };
    const upload = onDocument((document) => this.upload(document));
    const trash = onDocument((document) => this.trash(document));
    return [
      ...[() => this.createDocument(), () => this.createDocument(), upload, upload, upload, trash, trash],
      onDocument((document) => this.move(document, this.folders)),
      onDocument((document) => this.share(document, document.state.readers ? null : someReaders())),
      onDocument((document) => this.restore(document), true),
      onDocument((document) => this.purge(document)),
      () => this.move(this.box, this.rooms),
      () => this.shareAnew(dice.pick(this.rooms), dice.pick(READERS)),
    ];
  }

  private async createFolder(kind: string, parent?: OwnedItem): Promise<OwnedItem> {
    const name = `${this.name}${kind}`;
    const request = { method: 'POST', path: `/items/${parent?.id ?? 'root'}/children`, body: { type: 'folder', name } };
    const folder = await OwnedItem.create(this.session, name, { ...EMPTY, parent: parent?.name ?? null }, request);
    if (!folder) throw new Error(`The folder ${name} could not be made.`);
    return folder;
  }

  private async createDocument(): Promise<void> {
    if (this.created++ % DOCUMENTS_PER_BATCH === 0) {
      this.batches.push(`${this.name}batch${this.batches.length}`);
      this.documents = [];
    }
    const [name, folder] = [`${this.name}doc${this.created}.txt`, this.dice.pick(this.folders)];
    const { body, state } = this.nextVersion({ ...EMPTY, parent: folder.name });
    const request = { method: 'PUT', path: `/files/${name}?within=${folder.id}`, body };
    const document = await OwnedItem.create(this.session, name, state, request);
    if (document) this.documents.push(document);
  }

  /** A batch has few different contents, so bytes that the sweep is deleting are often uploaded again. */
  private nextVersion(before: ItemState): { body: Buffer; state: ItemState } {
    const words = [this.batches.at(-1)!, this.dice.pick(COLOURS.filter((colour) => !before.words.includes(colour)))];
    const body = Buffer.from(`${words.join(' ')}${' and so on'.repeat(40 * this.dice.between(0, 4))}\n`);
    return { body, state: { ...before, words, versions: [...before.versions, sha256Of(body)] } };
  }

  private upload(document: OwnedItem): Promise<void> {
    const { body, state } = this.nextVersion(document.state);
    return this.change(document, 'upload', state, { method: 'PUT', path: '/content', body });
  }

  private move(item: OwnedItem, folders: OwnedItem[]): Promise<void> {
    const { id, name } = this.dice.pick(folders.filter((folder) => folder.name !== item.state.parent));
    return this.change(item, 'move', { parent: name }, { method: 'PATCH', path: '', body: { parentId: id } });
  }

  /** Gives the reader access, or takes it away. */
  private shareAnew(room: OwnedItem, reader: string): Promise<void> {
    const readers = READERS.filter((each) => room.state.readers!.includes(each) !== (each === reader));
    return this.share(room, readers);
  }

  private share(item: OwnedItem, readers: string[] | null): Promise<void> {
    const body = { inherit: !readers, grants: (readers ?? []).map((user) => ({ user, allow: ['read'] })) };
    return this.change(item, 'share', { readers }, { method: 'PUT', path: '/permissions', body });
  }

  private trash(document: OwnedItem): Promise<void> {
    return this.change(document, 'trash', { trashed: true }, { method: 'DELETE', path: '' });
  }

  private restore(document: OwnedItem): Promise<void> {
    return this.change(document, 'restore', { trashed: false }, { method: 'POST', path: '/restore', body: {} });
  }

  private purge(document: OwnedItem): Promise<void> {
    return this.change(document, 'purge', null, { method: 'DELETE', path: '?purge=true' });
  }

  private async change(
    item: OwnedItem,
    verb: Write['verb'],
    changes: Partial<ItemState> | null,
    request: Request,
  ): Promise<void> {
    if (item.closed) return;
    // Some unanswered writes are left open for good. Never a folder's, which would leave all below it in doubt.
    const impatient = !this.folders.includes(item) && this.dice.oneIn(3);
    await item.change(
      verb,
      changes && { ...item.state, ...changes },
      { ...request, path: `/items/${item.id}${request.path}` },
      () => impatient || this.isStopping(),
    );
  }
}
