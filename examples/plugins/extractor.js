import { readFile } from 'node:fs/promises';

/** @type {import('chancery/plugin').ExtractorPlugin} */
export default {
  kind: 'extractor',
  name: 'example-extractor',
  description: 'Reads what is said in SubRip subtitles, without the numbers and times of the cues.',
  extensions: ['srt'],
  async extract({ source }) {
    const lines = (await readFile(source.path, 'utf8')).split(/\r\n?|\n/);
    const isTime = (/** @type {number} */ index) => lines[index]?.includes('-->');
    if (!lines.some((_, index) => isTime(index))) throw new Error('The file has no subtitles.');
    const spoken = lines.filter((line, index) => line.trim() && !isTime(index) && !isTime(index + 1));
    return spoken.join('\n').replace(/<\/?[a-z][^<>]*>/gi, '');
  },
};
