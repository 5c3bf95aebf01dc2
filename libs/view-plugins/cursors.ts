import { createCipheriv, createDecipheriv, createHmac, randomBytes } from 'node:crypto';
import { Problem } from '#libs/platform';

export interface Position {
  /** The plugin's own. */
  cursor?: string;
  /** How many of its rows from there have been dealt with. */
  skip: number;
  /** How many rows the caller has been given. */
  given: number;
}

const [IV_BYTES, TAG_BYTES, PADDED_TO] = [12, 16, 256];

/** A position would tell how many rows were hidden, or which, so it travels encrypted and padded. */
export class Cursors {
  private readonly key: Buffer;

  /** A cursor opens only under the same `scope`. */
  constructor(secret: string, scope: string) {
    this.key = createHmac('sha256', secret).update(`view cursor ${scope}`).digest();
  }

  seal(position: Position): string {
    const [iv, json] = [randomBytes(IV_BYTES), Buffer.from(JSON.stringify(position))];
    const cipher = createCipheriv('aes-256-gcm', this.key, iv);
    const padded = Buffer.concat([json, Buffer.alloc(PADDED_TO - (json.length % PADDED_TO), ' ')]);
    return Buffer.concat([iv, cipher.update(padded), cipher.final(), cipher.getAuthTag()]).toString('base64url');
  }

  open(cursor: string | undefined): Position {
    if (!cursor) return { skip: 0, given: 0 };
    try {
      const bytes = Buffer.from(cursor, 'base64url');
      const decipher = createDecipheriv('aes-256-gcm', this.key, bytes.subarray(0, IV_BYTES), {
        authTagLength: TAG_BYTES,
      });
      decipher.setAuthTag(bytes.subarray(-TAG_BYTES));
      const json = Buffer.concat([decipher.update(bytes.subarray(IV_BYTES, -TAG_BYTES)), decipher.final()]);
      return JSON.parse(json.toString()) as Position;
    } catch {
      throw new Problem('bad-request', 'The cursor is not one that this list gave out.');
    }
  }
}
