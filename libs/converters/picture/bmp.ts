import { decode } from 'bmp-ts';
import sharp from 'sharp';
import type { Size } from '../pages/types.js';

const INFO_HEADER_SIZE = 40;
const INCHES_PER_METRE = 39.37;

export const isBmp = (bytes: Buffer): boolean => bytes.toString('latin1', 0, 2) === 'BM';

/** sharp reads no BMP. `checkSize` is called before any pixel is decoded. */
export async function bmpToPng(bytes: Buffer, checkSize: (size: Size) => void): Promise<Buffer> {
  if (bytes.length > INFO_HEADER_SIZE && bytes.readUInt32LE(14) >= INFO_HEADER_SIZE) {
    checkSize({ width: bytes.readInt32LE(18), height: Math.abs(bytes.readInt32LE(22)) });
  }
  const { data, width, height, hr } = decode(bytes, { toRGBA: true, maxResolutionInMP: Infinity });
  const picture = sharp(data, { raw: { width, height, channels: 4 }, limitInputPixels: false });
  // Most BMPs have no alpha, and then it is zero throughout.
  if (!hasAlpha(data)) picture.removeAlpha();
  return picture
    .withDensity(Math.round(hr / INCHES_PER_METRE) || 72)
    .png({ compressionLevel: 1 })
    .toBuffer();
}

function hasAlpha(rgba: Uint8Array): boolean {
  for (let at = 3; at < rgba.length; at += 4) if (rgba[at] !== 0) return true;
  return false;
}
