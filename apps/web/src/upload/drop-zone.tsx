import { Text } from '@mantine/core';
import { Upload } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import type { Item } from '../api/client.js';
import { nameOf } from '../items/traits.js';
import { t } from '../texts/index.js';
import { droppedFiles } from './local-files.js';
import classes from './upload.module.css';
import { uploads } from './uploads.js';

/** Makes the whole window take files and folders for this folder. */
export function DropZone({ folder }: { folder: Item }): ReactNode {
  const [over, setOver] = useState(false);
  useEffect(() => {
    function onDrag(event: DragEvent): void {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setOver(event.type === 'dragover');
      if (event.type === 'drop') void droppedFiles(event.dataTransfer).then((files) => uploads.add(folder.id, files));
    }
    const listening = new AbortController();
    for (const type of ['dragover', 'dragleave', 'drop'] as const) document.addEventListener(type, onDrag, listening);
    return () => listening.abort();
  }, [folder.id]);

  if (!over) return null;
  return (
    <div className={classes.dropZone}>
      <Upload size={40} />
      <Text size="lg" fw={600}>
        {t.upload.dropInto(nameOf(folder))}
      </Text>
    </div>
  );
}
