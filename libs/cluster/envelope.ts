import { createHmac, timingSafeEqual } from 'node:crypto';

const SIGNATURE_BYTES = 32;

const signatureOf = (body: Buffer, secret: string): Buffer => createHmac('sha256', secret).update(body).digest();

/** Messages change indexes without a look at the log, so only one that a node of this database wrote may count. */
export function seal(payload: unknown, secret: string): { body: Buffer; signature: string } {
  const body = Buffer.from(JSON.stringify(payload));
  return { body, signature: signatureOf(body, secret).toString('hex') };
}

export function unseal(body: Buffer, signature: unknown, secret: string): unknown {
  const given = Buffer.from(typeof signature === 'string' ? signature : '', 'hex');
  if (given.length !== SIGNATURE_BYTES || !timingSafeEqual(given, signatureOf(body, secret))) {
    throw new Error('The message is damaged, or does not come from this cluster.');
  }
  return JSON.parse(body.toString());
}
