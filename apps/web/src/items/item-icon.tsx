import { File, FileArchive, FileImage, FileSpreadsheet, FileText, Folder, FolderArchive } from 'lucide-react';
import { Mail, Presentation, Tag, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Item } from '../api/client.js';
import { t } from '../texts/index.js';

type Kind = keyof typeof t.items.kinds;

const LOOKS: Record<Kind, [LucideIcon, string]> = {
  folder: [Folder, 'indigo'],
  record: [FolderArchive, 'grape'],
  category: [Tag, 'teal'],
  mail: [Mail, 'cyan'],
  pdf: [FileText, 'red'],
  image: [FileImage, 'violet'],
  sheet: [FileSpreadsheet, 'green'],
  slides: [Presentation, 'orange'],
  writing: [FileText, 'blue'],
  archive: [FileArchive, 'yellow'],
  text: [FileText, 'gray'],
  document: [File, 'gray'],
};
const MEDIA_KINDS: [RegExp, Kind][] = [
  [/pdf/, 'pdf'],
  [/^image/, 'image'],
  [/^message|outlook/, 'mail'],
  [/spreadsheet|excel|csv/, 'sheet'],
  [/presentation|powerpoint/, 'slides'],
  [/word|opendocument|rtf|epub/, 'writing'],
  [/zip|tar$|compressed/, 'archive'],
  [/^text|json|xml/, 'text'],
];

export const kindOfMedia = (mimeType: string): Kind =>
  MEDIA_KINDS.find(([pattern]) => pattern.test(mimeType))?.[1] ?? 'document';

export function kindOf({ type, space, mimeType }: Item): Kind {
  if (space === 'categories') return 'category';
  return type === 'document' ? kindOfMedia(mimeType ?? '') : type;
}

export function ItemIcon({ item, size = 20 }: { item: Item; size?: number }): ReactNode {
  const [Icon, colour] = LOOKS[kindOf(item)];
  const color = `var(--mantine-color-${colour}-6)`;
  return <Icon size={size} color={color} fill={color} fillOpacity={0.15} />;
}
