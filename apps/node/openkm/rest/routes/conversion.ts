import { parse } from 'node:path';
import { z } from 'zod';
import { OkmException, PICTURE_FORMATS } from '#libs/openkm';
import { mendedName } from '#libs/repository';
import { bytes } from '../answers.js';
import { required, textOrEmpty } from '../parameters.js';
import { route, type Route } from '../route.js';
import type { FilePart } from '../wire/file-part.js';

const body = { file: 'content' };
const pictureType = z.enum(Object.keys(PICTURE_FORMATS) as (keyof typeof PICTURE_FORMATS)[]);

const sourceOf = async (file: FilePart): Promise<{ path: string; name: string }> => ({
  path: await file.onDisk(),
  name: mendedName(file.name),
});
const renamed = ({ name }: FilePart, extension: string): string => `${parse(mendedName(name)).name}.${extension}`;

export const CONVERSION_ROUTES: Route[] = [
  route('POST conversion/doc2pdf', { body, gives: bytes }, async (_, { conversions, file }) => ({
    file: await conversions.toPdf(await sourceOf(file)),
    mimeType: 'application/pdf',
    name: renamed(file, 'pdf'),
  })),
  route(
    'POST conversion/imageConvert',
    { body, takes: { dstMimeType: required(pictureType), params: textOrEmpty }, gives: bytes },
    async ({ dstMimeType, params }, { conversions, file }) => {
      if (params.replace(/\$\{file(In|Out)\}(\[0\])?/g, '').trim()) {
        const advice = 'Leave params empty, or give just ${fileIn} ${fileOut}.';
        throw new OkmException('Conversion', `Chancery takes no ImageMagick arguments. ${advice}`);
      }
      const converted = await conversions.toPicture(await sourceOf(file), dstMimeType);
      return { file: converted, name: renamed(file, PICTURE_FORMATS[dstMimeType]) };
    },
  ),
];
