/** A file on the user's machine with the folders that lead to it or, without `file`, an empty folder. */
export interface LocalFile {
  names: string[];
  file?: File;
  /** Why it could not be read. */
  error?: unknown;
}

/** What desktops leave in folders unasked. */
const LITTER = /^(\.DS_Store|Thumbs\.db|desktop\.ini)$/i;

const isWanted = ({ names }: LocalFile): boolean => names.length === 1 || !LITTER.test(names.at(-1)!);

async function entriesIn(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  // Each call gives only a hundred or so.
  for (const all: FileSystemEntry[] = []; ;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return all;
    all.push(...batch);
  }
}

async function filesAt(entry: FileSystemEntry, above: string[]): Promise<LocalFile[]> {
  const names = [...above, entry.name];
  try {
    if (entry.isFile) {
      return [
        { names, file: await new Promise((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject)) },
      ];
    }
    const entries = await entriesIn(entry as FileSystemDirectoryEntry);
    const files = (await Promise.all(entries.map((each) => filesAt(each, names)))).flat().filter(isWanted);
    return files.length > 0 ? files : [{ names }];
  } catch (error) {
    return [{ names, error }];
  }
}

/** Call it while the drop event lasts: afterwards the browser withholds the items. */
export async function droppedFiles({ items }: DataTransfer): Promise<LocalFile[]> {
  const found = [...items].map(async (item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    if (entry?.isDirectory) return filesAt(entry, []);
    return file ? [{ names: [file.name], file }] : [];
  });
  return (await Promise.all(found)).flat();
}

export function chooseFiles(wholeFolder: boolean, onChosen: (files: LocalFile[]) => void): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
  input.webkitdirectory = wholeFolder;
  input.onchange = () => {
    const files = [...input.files!].map((file) => ({ file, names: (file.webkitRelativePath || file.name).split('/') }));
    onChosen(files.filter(isWanted));
  };
  input.click();
}
