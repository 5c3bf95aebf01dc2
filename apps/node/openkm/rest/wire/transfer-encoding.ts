async function* fromBase64(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let rest = '';
  for await (const chunk of chunks) {
    const text = rest + chunk.toString('latin1').replace(/[ \t\r\n]/g, '');
    if (/[^A-Za-z0-9+/=]/.test(text)) throw new Error('a part is labelled as base64, but is not');
    const whole = text.length - (text.length % 4);
    rest = text.slice(whole);
    // Node stops at the first padding, and programs that encode block by block put some after each.
    yield Buffer.concat(
      text
        .slice(0, whole)
        .split(/=+/)
        .map((block) => Buffer.from(block, 'base64')),
    );
  }
  yield Buffer.from(rest, 'base64');
}

/** Undoes a part's `Content-Transfer-Encoding`, which programs that use a mail library send. */
export function transferDecoded(chunks: AsyncIterable<Buffer>, encoding: string): AsyncIterable<Buffer> {
  if (encoding === 'quoted-printable') throw new Error('a part is quoted-printable; send it as binary or base64');
  return encoding === 'base64' ? fromBase64(chunks) : chunks;
}
