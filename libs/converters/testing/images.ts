import sharp from 'sharp';

export async function sizeOf(image: Buffer): Promise<number[]> {
  const { width, height } = await sharp(image).metadata();
  return [width, height];
}

const COLOURS = ['black', 'blue', 'lime', 'cyan', 'red', 'magenta', 'yellow', 'white'];

/** The nearest pure colour, on white paper. The position is a share of the width and of the height. */
export async function colourAt(image: Buffer, x = 0.5, y = 0.5): Promise<string> {
  const [width, height] = await sizeOf(image);
  const pixel = { left: Math.floor(x * width), top: Math.floor(y * height), width: 1, height: 1 };
  const [red, green, blue] = await sharp(image).flatten({ background: 'white' }).extract(pixel).raw().toBuffer();
  return COLOURS[(red >> 7) * 4 + (green >> 7) * 2 + (blue >> 7)];
}

export async function isBlank(image: Buffer): Promise<boolean> {
  return (await sharp(image).stats()).channels.every(({ min }) => min === 255);
}
