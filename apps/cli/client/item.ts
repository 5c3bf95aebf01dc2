/** The parts of an item that the commands use. */
export interface Item {
  id: string;
  revision: number;
  type: 'folder' | 'document' | 'record' | 'mail';
  name: string;
  space: string;
  path: string;
  sha256: string | null;
  mail: { bcc: string[] } | null;
  extraction: { state: string; reason: string | null } | null;
}
