import { detectType } from './detection/detect-type.js';
import { ExtractionError, overLimit, toExtractionError } from './errors.js';
import { formatBytes, formatCount, type ExtractionLimits } from './limits.js';
import { ocrFor, type Ocr } from './ocr/ocr.js';
import { extractorFor } from './registry.js';
import { TextBuffer, TextLimitReached } from './text-buffer.js';
import type { Extraction, ExtractionContext, ExtractionOptions, Extractor, GreyImage, Mail, Source } from './types.js';

const OMISSIONS_SHOWN = 4;
/** No page is begun after this share of the time, so that the pages read so far are kept. */
const OCR_TIME_SHARE = 0.9;

/** The extraction of one upload: its text, what was left out, and what remains of its limits. */
export class ExtractionRun extends TextBuffer implements ExtractionContext {
  readonly limits: ExtractionLimits;
  private readonly startedAt = performance.now();
  private readonly omissions = new Set<string>();
  private readonly reported = new WeakSet<Error>();
  private depth = 0;
  private entries = 0;
  private unpackedBytes = 0;
  private ocr?: Ocr;
  private ocrPages = 0;
  private needsOcr = false;
  private mail?: Mail;

  constructor(private readonly options: ExtractionOptions) {
    super(options.limits.maxTextLength);
    this.limits = options.limits;
  }

  async read(extractor: Extractor, source: Source): Promise<Extraction> {
    const reasons: string[] = [];
    try {
      await extractor.extract(source, this);
    } catch (error) {
      if (!(error instanceof TextLimitReached)) throw error;
      reasons.push(`The text was cut after ${formatCount(this.limits.maxTextLength)} characters.`);
    }
    const text = this.toString();
    if (this.ocr?.shortfall && !this.ocr.engine && text.trim() === '') {
      throw new ExtractionError('failed', this.ocr.shortfall);
    }
    reasons.push(...[...this.omissions].slice(0, OMISSIONS_SHOWN));
    if (this.omissions.size > OMISSIONS_SHOWN) reasons.push('More parts were left out.');
    return {
      state: 'done',
      mimeType: source.mimeType,
      text,
      needsOcr: this.needsOcr,
      ...(reasons.length > 0 && { reason: reasons.join(' ') }),
      ...(this.mail && { mail: this.mail }),
    };
  }

  omit(reason: string): void {
    this.omissions.add(reason);
  }

  async attempt(label: string, work: () => Promise<void> | void): Promise<Error | undefined> {
    try {
      await work();
      return undefined;
    } catch (thrown) {
      if (thrown instanceof TextLimitReached) throw thrown;
      const error = toExtractionError(thrown);
      if (!this.reported.has(error)) this.omit(`${label.slice(-200)} was left out. ${error.message}`);
      this.reported.add(error);
      return error;
    }
  }

  async extractEmbedded(name: string, bytes: Buffer): Promise<void> {
    const { maxArchiveDepth, maxArchiveEntries } = this.limits;
    if (this.depth >= maxArchiveDepth) throw overLimit(`it holds files nested more than ${maxArchiveDepth} deep`);
    if (++this.entries > maxArchiveEntries)
      throw overLimit(`it holds more than ${formatCount(maxArchiveEntries)} files`);
    if (bytes.length === 0) return;

    const mimeType = await detectType(bytes, name, bytes.length);
    this.separate('\n');
    this.depth++;
    try {
      await extractorFor(mimeType)?.extract({ bytes, name, mimeType }, this);
    } catch (error) {
      if (!(error instanceof ExtractionError && error.state === 'unsupported')) throw error;
    } finally {
      this.depth--;
      this.separate('\n\n');
    }
  }

  reserve(bytes: number): void {
    const { maxArchiveBytes } = this.limits;
    if (this.unpackedBytes + bytes > maxArchiveBytes) {
      throw overLimit(`it unpacks to more than ${formatBytes(maxArchiveBytes)}`);
    }
    this.unpackedBytes += bytes;
  }

  async recognize(render: () => Promise<GreyImage> | GreyImage): Promise<string> {
    const { maxOcrPages, ocrTimeoutMs } = this.limits;
    if (!this.options.ocr) {
      this.needsOcr = true;
      return '';
    }
    if (this.ocrPages >= maxOcrPages || performance.now() - this.startedAt > ocrTimeoutMs * OCR_TIME_SHARE) {
      const limit = this.ocrPages >= maxOcrPages ? 'pages' : 'time';
      this.omit(`OCR reached its limit on ${limit} after page ${formatCount(this.ocrPages)} of the scanned pages.`);
      return '';
    }
    this.ocr ??= await ocrFor(this.options.ocrLanguages);
    if (this.ocr.shortfall) this.omit(this.ocr.shortfall);
    if (!this.ocr.engine) return '';
    this.ocrPages++;
    return this.ocr.engine(await render());
  }

  offerMail(mail: Mail): boolean {
    if (this.depth === 0) this.mail = mail;
    return this.depth === 0;
  }
}
