/** Why a file was not converted. The message is a sentence for the person who asked. */
export class ConversionError extends Error {
  override readonly name = 'ConversionError';

  constructor(
    readonly kind: 'unsupported' | 'encrypted' | 'no-such-page' | 'failed',
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export const encrypted = (): ConversionError =>
  new ConversionError('encrypted', 'The file is encrypted: it needs a password or a key.');

export const damaged = (detail: string): ConversionError =>
  new ConversionError('failed', `The file is damaged: ${detail}.`);

export const overLimit = (what: string, amount: number, limit: number, unit: string): ConversionError =>
  new ConversionError('failed', `${what} has ${count(amount)} ${unit}; the limit is ${count(limit)}.`);

export const lacksFont = (page: number): ConversionError =>
  new ConversionError(
    'unsupported',
    `Page ${page} needs an East Asian font that neither the file nor the server has. An administrator can install ` +
      'one (on Debian: fontconfig and fonts-noto-cjk) and restart Chancery.',
  );

export const count = (amount: number): string => amount.toLocaleString('en-US');
