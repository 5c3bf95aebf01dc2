export type Token =
  | { kind: 'open' | 'close' }
  | { kind: 'word'; word: string; value: number | undefined }
  /** Bytes in the current code page, one to a character of the string. */
  | { kind: 'bytes'; bytes: string };

export function* tokensOf(rtf: Buffer): Generator<Token> {
  const source = rtf.toString('latin1');
  const pattern = /([^\\{}\r\n]+)|\\([a-zA-Z]+)(-?\d+)? ?|\\'([\da-fA-F]{2})|\\([^])|([{}])/g;
  for (let match = pattern.exec(source); match; match = pattern.exec(source)) {
    const [, text, word, digits, hex, symbol, brace] = match;
    if (text) yield { kind: 'bytes', bytes: text };
    else if (hex) yield { kind: 'bytes', bytes: String.fromCharCode(parseInt(hex, 16)) };
    else if (brace) yield { kind: brace === '{' ? 'open' : 'close' };
    else if (word === 'bin') pattern.lastIndex += Math.max(0, Number(digits ?? 0));
    else if (symbol && '\\{}'.includes(symbol)) yield { kind: 'bytes', bytes: symbol };
    else yield { kind: 'word', word: word ?? symbol, value: digits ? Number(digits) : undefined };
  }
}
