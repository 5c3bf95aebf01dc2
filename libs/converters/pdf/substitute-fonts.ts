import { createRequire } from 'node:module';
import { systemFontFor } from '../fonts.js';

/** What PDFium knows of a font that a PDF names but does not embed. */
interface WantedFont {
  name: string;
  weight: number;
  italic: boolean;
  /** As Windows numbers them. */
  charset: number;
  pitchAndFamily: number;
}

const SYMBOL_CHARSET = 2;
const FIXED_PITCH = 0x01;
const ROMAN_FAMILY = 0x10;
const LEAST_BOLD_WEIGHT = 600;
/** For each East Asian charset, a character that only a font for it will have. */
const TELLING_CHARACTERS: Record<number, string | undefined> = { 128: '働', 129: '한', 134: '们', 136: '們' };

const installedFonts = new Map<string, string | undefined>();
let unmetRequests = 0;

/** How often this process has asked in vain for an East Asian font. */
export const unmetFontRequests = (): number => unmetRequests;

/** The path of a font to draw with instead. Without one, PDFium uses its own, which have Western letters only. */
export function substituteFor(wanted: WantedFont): string | undefined {
  if (wanted.charset === SYMBOL_CHARSET) return undefined;
  const character = TELLING_CHARACTERS[wanted.charset];
  if (!character) return bundledSubstitute(wanted);
  if (!installedFonts.has(character)) installedFonts.set(character, systemFontFor(character.charCodeAt(0))?.path);
  const path = installedFonts.get(character);
  if (!path) unmetRequests++;
  return path;
}

function bundledSubstitute(wanted: WantedFont): string {
  const family = familyFor(wanted);
  const bold = wanted.weight >= LEAST_BOLD_WEIGHT || /bold|black/i.test(wanted.name);
  const italic = wanted.italic || /italic|oblique/i.test(wanted.name);
  const style = `${bold ? '700Bold' : '400Regular'}${italic ? '_Italic' : ''}`;
  return createRequire(import.meta.url).resolve(
    `@expo-google-fonts/${family.toLowerCase()}/${style}/${family}_${style}.ttf`,
  );
}

/** These have the widths of Courier, Times and Arial, so lines keep their length. */
function familyFor({ name, pitchAndFamily }: WantedFont): 'Cousine' | 'Tinos' | 'Arimo' {
  if (/^Helvetica/.test(name)) return 'Arimo';
  if (/^Courier/.test(name) || pitchAndFamily & FIXED_PITCH) return 'Cousine';
  return /^Times/.test(name) || pitchAndFamily & ROMAN_FAMILY ? 'Tinos' : 'Arimo';
}
