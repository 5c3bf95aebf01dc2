import { analyse } from 'chardet';
import iconv from 'iconv-lite';

// chardet needs a few sentences to be right, and lacks the DOS and Mac code pages. Offices also keep one-line
// files and lists of names, so each candidate is scored by how much its reading looks like words, and chardet's
// statistics are added to that.

const SAMPLE_BYTES = 1024;
const CHARDET_WEIGHT = 0.25;
/** Taken off once for each place further down the list, so that the commoner encoding wins a draw. */
const RARITY_STEP = 0.004;

interface Candidate {
  encoding: string;
  /** What chardet calls it. */
  aliases: string[];
  /** About 1 for real text, and far less for text that was decoded wrongly. */
  score(sample: Buffer): number;
}

const WESTERN = ['äöüßé', 'àâçéèêëîïôùûüœ', 'áéíóúüñºª', 'áàâãçéêíóôõúºª', 'àèéìòù', 'åäöæøé', 'áðéíóúýþæö'];
const CENTRAL = ['ąćęłńóśźż', 'áčďéěíňóřšťúůýž', 'áäčďéíľňóôšťúýž', 'áéíóöőúüű', 'ăâîşţ', 'čćđšž'];
const CYRILLIC = 'оеаинтсрвлкмдпуі';

const CANDIDATES: Candidate[] = [
  latin('windows-1252', WESTERN, 'iso-8859-1'),
  latin('windows-1250', CENTRAL, 'iso-8859-2'),
  alphabet('windows-1251', /\p{sc=Cyrillic}/u, CYRILLIC),
  ideographic('shift_jis', [0x889f, 0x9872], /[ぁ-ヿ]/),
  ideographic('euc-kr', [0xb0a1, 0xc8fe]),
  ideographic('gb18030', [0xb0a1, 0xd7f9]),
  ideographic('big5', [0xa440, 0xc67e]),
  ideographic('euc-jp', [0xb0a1, 0xcfd3], /[ぁ-ヿ]/),
  latin('windows-1254', ['çğıİöşüâ'], 'iso-8859-9'),
  latin('iso-8859-2', CENTRAL, 'windows-1250'),
  alphabet('koi8-r', /\p{sc=Cyrillic}/u, CYRILLIC),
  alphabet('windows-1253', /\p{sc=Greek}/u, 'αοιετσνηυρπκμςάέίό', 'iso-8859-7'),
  alphabet('windows-1255', /\p{sc=Hebrew}/u, 'יוהלארתבמשנם', 'iso-8859-8'),
  alphabet('windows-1256', /\p{scx=Arabic}/u, 'اليمونرتبةعدهف'),
  latin('windows-1257', ['ąčęėįšųūž', 'āčēģīķļņšūž', 'äöõüšž']),
  latin('iso-8859-15', WESTERN, 'iso-8859-1'),
  latin('cp850', WESTERN),
  latin('macintosh', WESTERN),
  alphabet('cp866', /\p{sc=Cyrillic}/u, CYRILLIC),
  alphabet('windows-874', /\p{sc=Thai}/u, 'านรอกเงมยลวดทสตะัี่้ิ'),
  alphabet('iso-8859-5', /\p{sc=Cyrillic}/u, CYRILLIC),
  latin('cp852', CENTRAL),
];

/** The likeliest encoding of text that is not Unicode. The same bytes always give the same answer. */
export function guessLegacyEncoding(bytes: Buffer): string {
  const sample = wordsBeyondAscii(bytes);
  // A match on a handful of letters is luck.
  const weight = (CHARDET_WEIGHT / 100) * Math.min(1, sample.length / 100);
  const matches = analyse(sample);
  const scores = CANDIDATES.map((candidate, rank) => {
    const match = matches.find(({ name }) => candidate.aliases.includes(name.toLowerCase()));
    return candidate.score(sample) + weight * (match?.confidence ?? 0) - rank * RARITY_STEP;
  });
  return CANDIDATES[scores.indexOf(Math.max(...scores))].encoding;
}

/** Only these words tell encodings apart, and they may start after pages of English. */
function wordsBeyondAscii(bytes: Buffer): Buffer {
  // Bytes below the digits are never part of a longer character, so a word can be cut there.
  const isWordByte = (at: number): boolean => bytes[at] >= 0x30;
  const sample: number[] = [];
  for (let at = 0; at < bytes.length && sample.length < SAMPLE_BYTES; at++) {
    if (bytes[at] < 0x80) continue;
    const earliest = at - 16;
    while (at > earliest && isWordByte(at - 1)) at--;
    while (isWordByte(at) && sample.length < SAMPLE_BYTES) sample.push(bytes[at++]);
    sample.push(0x20);
  }
  return Buffer.from(sample);
}

/** Latin script: the accented letters belong to one language, and stand among plain ones. */
function latin(encoding: string, languages: string[], ...aliases: string[]): Candidate {
  const scoreAs = (text: string, letters: string): number =>
    meanScore(text, (char, before, after) => {
      if (!isLetter(char)) return scoreSymbol(char, before, after);
      if (breaksCase(char, before, after)) return 0;
      if (before > '\x7f' && after > '\x7f') return 0.2;
      if (!letters.includes(char) && !letters.includes(char.toLowerCase())) return /\p{sc=Latin}/u.test(char) ? 0.5 : 0;
      return isAsciiLetter(before) || isAsciiLetter(after) ? 1 : 0.6;
    });
  return {
    encoding,
    aliases: [encoding, ...aliases],
    score(sample) {
      const text = iconv.decode(sample, encoding);
      return Math.max(...languages.map((letters) => scoreAs(text, letters)));
    },
  };
}

/** Another alphabet: most letters are its frequent ones, and words do not mix it with Latin. */
function alphabet(encoding: string, script: RegExp, frequent: string, ...aliases: string[]): Candidate {
  return {
    encoding,
    aliases: [encoding, ...aliases],
    score: (sample) =>
      meanScore(iconv.decode(sample, encoding), (char, before, after) => {
        if (!script.test(char)) return scoreSymbol(char, before, after);
        if (isAsciiLetter(before) || isAsciiLetter(after) || breaksCase(char, before, after)) return -0.5;
        if ('ςךםןףץ'.includes(char) && isLetter(after)) return -0.5;
        if (!isLetter(before) && !isLetter(after)) return 0.5;
        const score = frequent.includes(char.toLowerCase()) ? 1.1 : 0.5;
        return isUpper(char) && isLetter(before) ? score - 0.15 : score;
      }),
  };
}

/** Chinese, Japanese and Korean: each national standard keeps its everyday characters in one range of codes. */
function ideographic(encoding: string, everydayCodes: [number, number], syllables?: RegExp): Candidate {
  let everyday: Set<string> | undefined;
  return {
    encoding,
    aliases: [encoding],
    score(sample) {
      // Unlike iconv-lite, Node's decoder has no large table to build first.
      const decoder = new TextDecoder(encoding);
      const known = (everyday ??= new Set(decoder.decode(codesBetween(...everydayCodes))));
      return meanScore(decoder.decode(sample), (char, before, after) => {
        if (char === '\ufffd') return -2;
        if (syllables?.test(char)) return 1.1;
        if (/[\u3000-\u301f\uff01-\uff5e]/.test(char)) return 1;
        if (!known.has(char)) return 0.2;
        return before > '\x7f' || after > '\x7f' ? 1 : 0.4;
      });
    },
  };
}

function codesBetween(first: number, last: number): Uint8Array {
  const lowestTrail = (first & 0xff) === 0xa1 ? 0xa1 : 0x40;
  const bytes: number[] = [];
  for (let code = first; code <= last; code++) {
    if ((code & 0xff) >= lowestTrail) bytes.push(code >> 8, code & 0xff, 0x20);
  }
  return Uint8Array.from(bytes);
}

function meanScore(text: string, scoreOf: (char: string, before: string, after: string) => number): number {
  let total = 0;
  let count = 0;
  for (let at = 0; at < text.length; at++) {
    if (text.charCodeAt(at) < 0x80) continue;
    total += scoreOf(text[at], text[at - 1] ?? ' ', text[at + 1] ?? ' ');
    count++;
  }
  return count === 0 ? 0 : total / count;
}

function scoreSymbol(char: string, before: string, after: string): number {
  if (/[\x80-\x9f\ufffd]/.test(char)) return -2;
  if (isLetter(before) && isLetter(after)) return '’´–—…\xa0\xad'.includes(char) ? 0.9 : -0.5;
  return '€£¥§°«»“”„‘’–—…•·©®™±×²³½¼¾¿¡№\xa0'.includes(char) ? 0.9 : 0;
}

/** A capital after a small letter, inside a word. */
function breaksCase(char: string, before: string, after: string): boolean {
  return (isUpper(char) && /\p{Ll}/u.test(before)) || (char !== 'ß' && /\p{Ll}/u.test(char) && isUpper(after));
}

const isLetter = (char: string): boolean => /[\p{L}\p{M}]/u.test(char);
const isUpper = (char: string): boolean => /\p{Lu}/u.test(char);
const isAsciiLetter = (char: string): boolean => /[a-z]/i.test(char);
