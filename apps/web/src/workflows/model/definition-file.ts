/** JSON starts with an ASCII character, so its first bytes tell UTF-16. What is not valid UTF-8 was saved by Windows. */
function decode(bytes: Uint8Array): string {
  if (bytes[0] === 0xff || bytes[1] === 0) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes[0] === 0xfe || bytes[0] === 0) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** Reads an exported definition, or a saved answer of `GET /workflows/{name}`. Its shape is for the server to check. */
export function parseDefinition(bytes: Uint8Array): unknown {
  const parsed: unknown = JSON.parse(decode(bytes));
  return parsed instanceof Object && 'definition' in parsed ? parsed.definition : parsed;
}
