const BYTES = '\0bytes';

/** The thread's half of the encoding that `guest` uses: JSON, with each byte array replaced by its number. */
export function encode(message: unknown): { json: string; bytes: Uint8Array[] } {
  const bytes: Uint8Array[] = [];
  const json = JSON.stringify(message, (_key, value: unknown) =>
    value instanceof Uint8Array ? { [BYTES]: bytes.push(value) - 1 } : value,
  );
  return { json, bytes };
}

export function decode(json: string, bytes: Uint8Array[]): unknown {
  const revive = (_key: string, value: { [BYTES]?: number } | null): unknown =>
    typeof value?.[BYTES] === 'number' ? bytes[value[BYTES]] : value;
  return JSON.parse(json, bytes.length > 0 ? revive : undefined);
}
