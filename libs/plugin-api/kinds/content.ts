import type { Method, PluginOf } from '../context.js';
import type { Item } from '../item.js';

export interface SourceFile {
  /** Only ever read it. It has no extension. */
  path: string;
  /** The name that its user gave it. */
  name: string;
  mimeType: string;
}

/** The files that a plugin takes: those that fit either list. */
export interface FileTypes {
  /** Such as `image/vnd.dwg` or `image/*`. */
  mimeTypes?: string[];
  /** Without the dot, such as `srt`. */
  extensions?: string[];
}

export interface ExtractorPlugin extends PluginOf<'extractor'>, FileTypes {
  /** Returns the file's text. If it throws, the extraction has failed, with that message as the reason. */
  extract: Method<{ source: SourceFile }, string>;
}

/** Pages count from 1. `width` is in pixels, and only a wish. */
export type ConversionTarget = { format: 'pdf' | 'pdfa' } | { format: 'png' | 'svg'; page: number; width?: number };

export interface ConverterPlugin extends PluginOf<'converter'>, FileTypes {
  /** One is enough for a preview: Chancery makes the others from it. */
  formats: ConversionTarget['format'][];
  /** Writes the result to `outputPath`, which lies in an empty folder for this call alone. */
  convert: Method<{ source: SourceFile; target: ConversionTarget; outputPath: string }, void>;
  /** For `png` and `svg`. Without it, a file has one page. */
  pageCount?: Method<{ source: SourceFile }, number>;
}

export interface AntivirusPlugin extends PluginOf<'antivirus'> {
  /** Names what it finds in the file at `path`, or returns null. If it throws, the upload is refused too. */
  scan: Method<{ path: string; name: string }, string | null>;
}

/** Needs at least one of its two functions. Both return plain text. */
export interface AiPromptPlugin extends PluginOf<'ai-prompt'>, FileTypes {
  /** Whether users may type a question. */
  takesQuestion?: boolean;
  /** Is offered for every item, unless `mimeTypes` or `extensions` narrow that. */
  onItem?: Method<{ item: Item; question?: string }, string>;
  onText?: Method<{ text: string; question?: string }, string>;
}

/** What was read in one zone of a scan. */
export interface ZoneReading {
  /** Never empty. If the zone has a pattern, only the part that it picked. */
  text: string;
  /** What the administrator typed for this zone, if the parser has a `parameter`. */
  parameter?: string;
  /** How the template's documents write numbers and dates, such as `de-DE`. */
  locale?: string;
}

interface ZoneParser {
  /** The label of one value that an administrator may give with each zone. */
  parameter?: string;
  /** `barcode` gives it what a barcode in the zone says, in place of the words. */
  reads?: 'text' | 'barcode';
}

export interface OcrControlParserPlugin extends PluginOf<'ocr-control-parser'>, ZoneParser {
  /** A template fits a scan if all its controls hold. */
  holds: Method<ZoneReading & { expected: string }, boolean>;
}

export interface OcrFieldParserPlugin extends PluginOf<'ocr-field-parser'>, ZoneParser {
  /** Returns the property's value, with a date as `2027-01-31`. It throws to say why the text is none. */
  parse: Method<ZoneReading, string | number | boolean>;
}

export type ContentPlugin =
  ExtractorPlugin | ConverterPlugin | AntivirusPlugin | AiPromptPlugin | OcrControlParserPlugin | OcrFieldParserPlugin;
