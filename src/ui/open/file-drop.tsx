import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import { t } from '../../platform/language/words';
import type { ChosenFile } from '../../platform/library/chosen-file';
import { orToast } from '../kit';
import { chosenFiles } from '../kit/open-file';
import './file-drop.css';

async function filesIn(entry: FileSystemEntry): Promise<ChosenFile[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve) =>
      // One that cannot be opened goes on as an empty file, so that the report names it.
      (entry as FileSystemFileEntry).file(resolve, () => resolve(new File([], entry.name))),
    );
    return [{ file, folder: entry.fullPath.split('/').slice(1, -1).join('/') }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: ChosenFile[][] = [];
  // A folder is read in batches, until one is empty.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return found.flat();
    for (const inner of batch) found.push(await filesIn(inner));
  }
}

/** A drop's items can be reached only while its event is being handled. */
async function droppedFiles({ items }: DataTransfer): Promise<ChosenFile[]> {
  const findings = [...items].map((item) => {
    const entry = item.webkitGetAsEntry();
    const file = item.getAsFile();
    return entry?.isDirectory ? filesIn(entry) : file ? [{ file, folder: '' }] : [];
  });
  return (await Promise.all(findings)).flat();
}

const loadOpener = () => import('./open-files');
const open = (files: File[]) => orToast(loadOpener().then(({ openFiles }) => openFiles(files)));

function take(dropped: DataTransfer): void {
  if ([...dropped.items].some((item) => item.webkitGetAsEntry()?.isDirectory)) {
    const finding = droppedFiles(dropped);
    orToast(loadOpener().then(({ addToLibrary }) => addToLibrary(finding)));
  } else if (dropped.files.length > 0) open([...dropped.files]);
}

/** Takes what is dropped anywhere on the page, or chosen with “Open a file”. */
export function FileDrop() {
  const [isOver, setIsOver] = useState(false);
  const chosen = chosenFiles.value;
  useEffect(() => {
    chosenFiles.value = undefined;
    if (chosen) open(chosen);
  }, [chosen]);
  useLayoutEffect(() => {
    const leaving = new AbortController();
    const onDrag = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setIsOver(event.type === 'dragover');
      if (event.type === 'drop') take(event.dataTransfer);
    };
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      window.addEventListener(type, onDrag, { signal: leaving.signal });
    }
    return () => leaving.abort();
  }, []);
  return isOver ? <div class="file-drop">{t('Drop it to open it')}</div> : null;
}
