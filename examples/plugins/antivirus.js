import { open } from 'node:fs/promises';

/** @type {import('chancery/plugin').AntivirusPlugin} */
export default {
  kind: 'antivirus',
  name: 'example-antivirus',
  description: 'Finds Windows programs whose name says that they are something else. It is no real virus scanner.',
  async scan({ path, name }) {
    if (/\.(exe|dll)$/i.test(name)) return null;
    const file = await open(path);
    try {
      const { buffer: head } = await file.read(Buffer.alloc(64), 0, 64, 0);
      if (head.toString('latin1', 0, 2) !== 'MZ') return null;
      const { buffer: mark } = await file.read(Buffer.alloc(4), 0, 4, head.readUInt32LE(60));
      return mark.toString('latin1') === 'PE\0\0' ? 'Disguised.Program' : null;
    } finally {
      await file.close();
    }
  },
};
