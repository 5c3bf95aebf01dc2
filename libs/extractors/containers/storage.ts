import CFB from 'cfb';
import { damaged } from '../errors.js';

/** A folder in a compound file. Names are compared without regard to case. */
export class Storage {
  private readonly streams = new Map<string, CFB.CFB$Blob>();
  private readonly children = new Map<string, Storage>();

  static open(bytes: Buffer): Storage {
    const { FullPaths, FileIndex } = parse(bytes);
    const root = new Storage();
    for (const [index, path] of FullPaths.entries()) {
      const [, ...folders] = path.toLowerCase().split('/');
      const name = folders.pop();
      if (!name) continue;
      const storage = folders.reduce((parent, folder) => parent.child(folder), root);
      storage.streams.set(name, FileIndex[index].content ?? []);
    }
    return root;
  }

  get storages(): Storage[] {
    return [...this.children.values()];
  }

  has(name: string): boolean {
    return this.streams.has(name.toLowerCase());
  }

  stream(name: string): Buffer {
    const content = this.streams.get(name.toLowerCase());
    if (!content) throw damaged(`its part ${name} is missing`);
    return Buffer.isBuffer(content) ? content : Buffer.from(content);
  }

  private child(name: string): Storage {
    const child = this.children.get(name) ?? new Storage();
    this.children.set(name, child);
    return child;
  }
}

function parse(bytes: Buffer): CFB.CFB$Container {
  try {
    return CFB.parse(bytes);
  } catch {
    throw damaged('its list of contents is missing or unreadable');
  }
}
