/** Why a file gives no text. The message is a sentence for the person who stored the file. */
export class ExtractionError extends Error {
  constructor(
    readonly state: 'encrypted' | 'unsupported' | 'failed',
    reason: string,
  ) {
    super(reason);
  }
}

export function encrypted(): ExtractionError {
  return new ExtractionError('encrypted', 'The file is encrypted: it needs a password or a key.');
}

export function damaged(detail: string): ExtractionError {
  return new ExtractionError('failed', `The file is damaged: ${detail.replace(/\.$/, '')}.`);
}

export function overLimit(detail: string): ExtractionError {
  return new ExtractionError('failed', `The file is over a limit: ${detail}.`);
}

export function unsupported(mimeType: string): ExtractionError {
  return new ExtractionError('unsupported', `Text cannot be read from files of type ${mimeType}.`);
}

/** Parsers throw all kinds of things at bad input; anything unforeseen counts as damage. */
export function toExtractionError(error: unknown): ExtractionError {
  if (error instanceof ExtractionError) return error;
  if (error instanceof RangeError && 'code' in error) return damaged('its data ends too early');
  // Such a message would name a parser's variables.
  if (error instanceof TypeError || error instanceof RangeError) return damaged('its structure makes no sense');
  const message = error instanceof Error ? error.message : String(error);
  return damaged(message.split('\n')[0].slice(0, 200));
}
