import type { ExtractionLimits } from './limits.js';

export type Extraction =
  | {
      state: 'done';
      mimeType: string;
      text: string;
      /** Set when the text was cut at a limit or a part was left out; says which. */
      reason?: string;
      /** Pictures or scanned pages remain, which a second call with `ocr: true` would read. */
      needsOcr: boolean;
      /** Only for a file that is itself a mail. `text` then leaves the attachments out. */
      mail?: Mail;
    }
  | {
      state: 'encrypted' | 'unsupported' | 'failed';
      mimeType: string;
      reason: string;
      /** The failure says nothing about the content (the path was unreadable, or the workers closed): try again. */
      transient?: true;
    };

export interface StoredFile {
  path: string;
  /** The name that its user gave it, which helps to tell the type. */
  name: string;
  /** A type that is believed, if an extractor reads it. */
  mimeType?: string;
}

export interface ExtractionOptions {
  ocr: boolean;
  /** Tesseract's codes, such as `eng` and `deu`. */
  ocrLanguages: string[];
  limits: ExtractionLimits;
}

/** Addresses are `Name <address>`, or whichever of the two the mail has. */
export interface Mail {
  from: string;
  to: string[];
  cc: string[];
  bcc: string[];
  replyTo: string[];
  subject: string;
  /** ISO 8601, in UTC. */
  sentAt: string | null;
  messageId: string | null;
  text: string;
  /** As the sender wrote it: not safe to show without sanitising. */
  html: string | null;
  attachments: MailAttachment[];
}

export interface MailAttachment {
  /** Never empty and without slashes, but not unique within the mail. */
  name: string;
  mimeType: string;
  /** Without its angle brackets, as `cid:` links name it. */
  contentId: string | null;
  content: Uint8Array;
}

/** Reads one family of formats. It throws an `ExtractionError` when it cannot read the file at all. */
export interface Extractor {
  mimeTypes: readonly string[];
  extract(source: Source, context: ExtractionContext): Promise<void> | void;
}

export interface Source {
  bytes: Buffer;
  name: string;
  mimeType: string;
}

export type Separator = ' ' | '\t' | '\n' | '\n\n';

export interface TextOutput {
  /** Appends to the current word, if any. At the text limit it throws, which ends the extraction; let that pass. */
  write(text: string): void;
  /** Keeps what follows apart from what came before. Of several separators in a row, the widest is kept. */
  separate(separator: Separator): void;
}

/** One byte a pixel, row by row, 0 for black. */
export interface GreyImage {
  pixels: Uint8Array;
  width: number;
  height: number;
}

/** What an extractor writes to. All files inside one upload share the text, the limits and the budgets. */
export interface ExtractionContext extends TextOutput {
  readonly limits: ExtractionLimits;
  /** Tells the user of something that is missing from the text. */
  omit(reason: string): void;
  /** Runs one part of the work. If that fails, the failure is reported under `label` and returned. */
  attempt(label: string, work: () => Promise<void> | void): Promise<Error | undefined>;
  /** Extracts a file inside this one. A type that no extractor reads is passed over. */
  extractEmbedded(name: string, bytes: Buffer): Promise<void>;
  /** Counts bytes that are about to be unpacked, and throws when they would pass the limit. */
  reserve(bytes: number): void;
  /** The text in a picture; empty, without calling `render`, when OCR is off or its page limit is reached. */
  recognize(render: () => Promise<GreyImage> | GreyImage): Promise<string>;
  /** Offers the file as a mail. True if it is taken as one, attachments included; false inside another file. */
  offerMail(mail: Mail): boolean;
}
