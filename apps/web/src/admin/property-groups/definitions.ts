import { api, bodyOf } from '../../api/client.js';
import { propertyGroups as texts } from '../../texts/admin.js';
import { declaringUtf8, textOfXml } from './xml-text.js';

export async function readXml(): Promise<string> {
  const bytes = await bodyOf(api.GET('/property-groups/xml', { parseAs: 'arrayBuffer' }));
  try {
    return textOfXml(new Uint8Array(bytes));
  } catch {
    throw new Error(texts.unknownEncoding);
  }
}

/** A file goes as its bytes: the server finds their encoding. */
export function define(xml: string | File): Promise<unknown> {
  return api.PUT('/property-groups', {
    headers: { 'content-type': 'application/xml' },
    body: '',
    bodySerializer: () => (typeof xml === 'string' ? declaringUtf8(xml) : xml),
  });
}
