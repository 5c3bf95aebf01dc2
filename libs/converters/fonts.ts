import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { openSync, type Font } from 'fontkit';

export interface FontFile {
  path: string;
  /** Picks one font from a collection. */
  member?: string;
  font: Font;
}

export function openFont(path: string, postscriptName?: string): FontFile {
  const found = openSync(path);
  const font = 'fonts' in found ? found.fonts.find((each) => each.postscriptName === postscriptName) : found;
  if (!font) throw new Error(`${path} has no font ${postscriptName}.`);
  return { path, font, member: font === found ? undefined : postscriptName };
}

const opened = new Map<string, FontFile>();

function openOnce(path: string, postscriptName?: string): FontFile {
  const key = `${path}\n${postscriptName}`;
  const file = opened.get(key) ?? openFont(path, postscriptName);
  opened.set(key, file);
  return file;
}

export const bundledFont = (name: 'DejaVuSans' | 'DejaVuSansMono'): FontFile =>
  openOnce(createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`));

/** The installed font that fontconfig picks for a character, if that font has it. */
export function systemFontFor(codePoint: number): FontFile | undefined {
  const pattern = `sans-serif:charset=${codePoint.toString(16)}:color=false:variable=false`;
  try {
    const answer = execFileSync('fc-match', ['--format=%{file}\n%{postscriptname}', pattern], { encoding: 'utf8' });
    const [path, postscriptName] = answer.split('\n');
    const file = openOnce(path, postscriptName);
    return file.font.hasGlyphForCodePoint(codePoint) ? file : undefined;
  } catch {
    // There is no fontconfig, or the font is of a kind that cannot be embedded.
    return undefined;
  }
}
