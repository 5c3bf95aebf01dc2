import { withRoom } from './arrays.js';
import { ABSENT, StringTable } from './string-table.js';

/** Lists of numbers under string keys, as linked lists in typed arrays. */
export class Groups {
  private readonly keys = new StringTable();
  private heads = new Int32Array(64);
  /** A member followed by the offset of the next link. Offset 0 ends a list. */
  private links = new Int32Array(64);
  private used = 2;

  add(key: string, member: number): void {
    const group = this.keys.add(key);
    if (group === this.heads.length) this.heads = withRoom(this.heads, group + 1);
    if (this.used + 2 > this.links.length) this.links = withRoom(this.links, this.used + 2);
    this.links[this.used] = member;
    this.links[this.used + 1] = this.heads[group];
    this.heads[group] = this.used;
    this.used += 2;
  }

  members(key: string): number[] {
    const group = this.keys.find(key);
    const members: number[] = [];
    if (group === ABSENT) return members;
    for (let link = this.heads[group]; link !== 0; link = this.links[link + 1]) members.push(this.links[link]);
    return members;
  }
}
