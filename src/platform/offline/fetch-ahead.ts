import { sum } from '../../core/dsp/numbers';
import { InputError } from '../../core/formats/input-error';
import { message } from '../../core/formats/message';
import { EXTRAS_FILE, type ExtraName, type Extras, extrasCacheName } from './extras';

const cacheName = () => extrasCacheName(new URL('.', document.baseURI).href);

async function filesOf(name: ExtraName) {
  const extras: Extras = await (await fetch(EXTRAS_FILE)).json();
  const cache = await caches.open(cacheName());
  const files = await Promise.all(
    extras[name].map(async (file) => ({
      ...file,
      isKept: Boolean(await cache.match(file.path, { ignoreVary: true })),
    })),
  );
  return { cache, files, byteCount: sum(files.map((file) => file.byteCount)) };
}

export async function extraStatus(
  name: ExtraName,
): Promise<{ byteCount: number; isBuiltIn: boolean; isKept: boolean }> {
  const { files, byteCount } = await filesOf(name);
  // A worker is built even where its model is missing.
  const isBuiltIn = files.some(({ path }) => !path.includes('.worker'));
  return { byteCount, isBuiltIn, isKept: files.every((file) => file.isKept) };
}

export async function fetchAhead(name: ExtraName, onProgress: (share: number) => void): Promise<void> {
  const { cache, files, byteCount } = await filesOf(name);
  let doneBytes = sum(files.map((file) => (file.isKept ? file.byteCount : 0)));
  for (const { path } of files.filter((file) => !file.isKept)) {
    try {
      const response = await fetch(path);
      const reader = response.ok ? response.clone().body?.getReader() : undefined;
      if (!reader) throw new Error(response.statusText);
      for (let part = await reader.read(); !part.done; part = await reader.read()) {
        doneBytes += part.value.length;
        onProgress(doneBytes / byteCount);
      }
      await cache.put(path, response);
    } catch (error) {
      throw new InputError(
        (error as Error).name === 'QuotaExceededError'
          ? message('download.noRoom', 'There is no room left for this download. Free up some space, then try again.')
          : message('download.stopped', 'The download stopped. Check that you are online, then try again.'),
        { cause: error },
      );
    }
  }
}

export async function removeExtra(name: ExtraName): Promise<void> {
  const { cache, files } = await filesOf(name);
  for (const { path } of files) await cache.delete(path, { ignoreVary: true });
}

export async function removeAllExtras(): Promise<void> {
  await globalThis.caches?.delete(cacheName());
}
