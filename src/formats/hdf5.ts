import type { File as Hdf5File } from 'h5wasm';

let fileCount = 0;

/** The library is 1 MB compressed, so it is loaded only when a file is first opened. */
async function loadLibrary() {
  const library = await import('h5wasm');
  const runtime = await library.ready;
  // Otherwise the library prints its errors and carries on with whatever is in memory.
  runtime.activate_throwing_error_handler();
  return { File: library.File, memoryFiles: runtime.FS, path: `/${fileCount++}.h5` };
}

const SIGNATURE = [0x89, 0x48, 0x44, 0x46, 0x0d, 0x0a, 0x1a, 0x0a];

/** The signature stands at the start, or after a user block such as MATLAB's. */
export function isHdf5(bytes: Uint8Array): boolean {
  return [0, 512, 1024, 2048].some((start) => SIGNATURE.every((byte, index) => bytes[start + index] === byte));
}

/** `onFault` makes the error for whatever goes wrong once the library has loaded. */
export async function readHdf5<Value>(
  bytes: Uint8Array,
  read: (file: Hdf5File) => Value,
  onFault: (error: unknown) => unknown,
): Promise<Value> {
  const { File, memoryFiles, path } = await loadLibrary();
  memoryFiles.writeFile(path, bytes);
  try {
    const file = new File(path, 'r');
    try {
      return read(file);
    } finally {
      file.close();
    }
  } catch (error) {
    throw onFault(error);
  } finally {
    memoryFiles.unlink(path);
  }
}

/** In the layout of HDF5 1.8 with creation order kept: the only one that libmysofa's own reader takes. */
export async function writeHdf5(fill: (file: Hdf5File) => void): Promise<Uint8Array<ArrayBuffer>> {
  const { File, memoryFiles, path } = await loadLibrary();
  const file = new File(path, 'w', { track_order: true, libver: ['v108', 'v108'] });
  try {
    try {
      fill(file);
    } finally {
      file.close();
    }
    return memoryFiles.readFile(path) as Uint8Array<ArrayBuffer>;
  } finally {
    memoryFiles.unlink(path);
  }
}
