import { serverPartsOf } from '../../core/music/server-ids';
import { logError, logged } from '../errors/log';
import { fetchCover } from '../servers/cover-requests';
import { transact } from '../storage/database';
import { digestOf } from './digest';

interface Cover {
  bytes: ArrayBuffer;
  type: string;
}

/** Lists show the small one. There is a large one, for Now Playing, if the picture has the detail. */
export interface Covers {
  id: string;
  small: Cover;
  large?: Cover;
}

const SMALL_PIXELS = 384;
const LARGE_PIXELS = 1024;
const LARGEST_PICTURE_BYTES = 20e6;
/** More than any screen shows at once, so that a picture in view is never taken away. */
const MOST_URLS = 300;

export const largeCoverKeyOf = (coverId: string): string => `${coverId} large`;

async function squareCopy(bitmap: ImageBitmap, mostPixels: number): Promise<Cover> {
  const side = Math.min(bitmap.width, bitmap.height);
  const size = Math.min(side, mostPixels);
  const canvas = new OffscreenCanvas(size, size);
  const context = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.imageSmoothingQuality = 'high';
  context.drawImage(bitmap, (bitmap.width - side) / 2, (bitmap.height - side) / 2, side, side, 0, 0, size, size);
  const copy = await canvas.convertToBlob({ type: 'image/jpeg', quality: 0.85 });
  return { bytes: await copy.arrayBuffer(), type: copy.type };
}

/** An album's tracks come one after another, so remembering one cover saves shrinking it for each of them. */
let lastCovers: Covers | undefined;

/** Undefined if the picture cannot be read: a track is still worth having without one. */
export async function coversFrom(picture: Blob | undefined): Promise<Covers | undefined> {
  if (!picture || picture.size > LARGEST_PICTURE_BYTES) return undefined;
  let bitmap: ImageBitmap | undefined;
  try {
    const id = await digestOf([picture]);
    if (lastCovers?.id === id) return lastCovers;
    bitmap = await createImageBitmap(picture);
    const hasDetail = Math.min(bitmap.width, bitmap.height) > 1.25 * SMALL_PIXELS;
    const large = hasDetail ? await squareCopy(bitmap, LARGE_PIXELS) : undefined;
    lastCovers = { id, small: await squareCopy(bitmap, SMALL_PIXELS), large };
    return lastCovers;
  } catch (error) {
    logError('shrinking a cover', error);
    return undefined;
  } finally {
    bitmap?.close();
  }
}

/** The least recently used first. */
const urls = new Map<string, Promise<string | undefined>>();

/** Those that have been read, so that a screen that comes back has its covers in its first frame. */
const readUrls = new Map<string, string>();

export const readyCoverUrl = (coverId: string): string | undefined => readUrls.get(coverId);

/** Fetched when it is first shown. It is drawn anew, so nothing but pixels gets from a server into the page. */
async function coverFromServer(key: string): Promise<Cover | undefined> {
  const isLarge = key.endsWith(largeCoverKeyOf(''));
  const source = serverPartsOf(isLarge ? key.slice(0, -largeCoverKeyOf('').length) : key);
  if (!source) return undefined;
  const covers = await coversFrom(
    await fetchCover(source.serverId, source.idThere, isLarge ? LARGE_PIXELS : SMALL_PIXELS),
  );
  const cover = (isLarge && covers?.large) || covers?.small;
  if (cover)
    await transact(['covers'], 'readwrite', (tx) => tx.objectStore('covers').put(cover, key)).catch(
      logged('storing a cover'),
    );
  return cover;
}

async function readCoverUrl(coverId: string): Promise<string | undefined> {
  const cover = await transact(['covers'], 'readonly', (tx) => tx.objectStore('covers').get(coverId))
    .then((stored) => (stored as Cover | undefined) ?? coverFromServer(coverId))
    .catch(logged('reading a cover'));
  if (!cover) {
    urls.delete(coverId);
    return undefined;
  }
  const url = URL.createObjectURL(new Blob([cover.bytes], { type: cover.type }));
  if (urls.has(coverId)) readUrls.set(coverId, url);
  return url;
}

export function coverUrl(coverId: string): Promise<string | undefined> {
  const url = urls.get(coverId) ?? readCoverUrl(coverId);
  urls.delete(coverId);
  urls.set(coverId, url);
  if (urls.size > MOST_URLS) {
    const [[oldestId, oldest]] = urls;
    urls.delete(oldestId);
    readUrls.delete(oldestId);
    oldest.then((address) => address && URL.revokeObjectURL(address));
  }
  return url;
}

export const largeCoverUrl = async (coverId: string): Promise<string | undefined> =>
  (await coverUrl(largeCoverKeyOf(coverId))) ?? coverUrl(coverId);
