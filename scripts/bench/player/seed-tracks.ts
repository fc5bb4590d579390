import type { Track } from '../../../src/core/music/track';

/** Runs in the page. Stores records and covers for albums of ten tracks, with no audio behind them and none to read again. */
export async function seedTracks(count: number): Promise<void> {
  const canvas = new OffscreenCanvas(384, 384);
  const context = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
  const pictures: ArrayBuffer[] = [];
  for (let hue = 0; hue < 360; hue += 45) {
    context.fillStyle = `hsl(${hue} 45% 55%)`;
    context.fillRect(0, 0, 384, 384);
    pictures.push(await (await canvas.convertToBlob({ type: 'image/jpeg' })).arrayBuffer());
  }
  const opening = indexedDB.open('auricle');
  await new Promise((resolve) => opening.addEventListener('success', resolve));
  const transaction = opening.result.transaction(['tracks', 'covers'], 'readwrite');
  for (let index = 0; index < count; index++) {
    const album = Math.floor(index / 10) + 1;
    const track: Track = {
      // Scattered, as fingerprints are, so that the library has real sorting to do.
      id: (Math.imul(index, 0x9e3779b1) >>> 0).toString(16),
      title: `Song ${index + 1}`,
      artist: `Artist ${album % 97}`,
      album: `Album ${album}`,
      albumArtist: '',
      discNumber: 1,
      trackNumber: (index % 10) + 1,
      durationSeconds: 150 + (index % 120),
      channelCount: 2,
      coverId: `cover ${album}`,
      fileName: `${(index % 10) + 1} Chanson numéro ${index + 1}.mp3`,
      folder: `Music/Artist ${album % 97}/Album ${album}`,
      mimeType: 'audio/mpeg',
      byteCount: 6e6,
      chunkBytes: 2 ** 20,
      composer: `Composer ${album % 41}`,
      genres: [`Genre ${album % 23}`],
      year: 1960 + (album % 65),
      loudness: { trackGainDb: -7.5, trackPeak: 0.98, albumGainDb: -7.1, albumPeak: 0.99 },
      addedAt: album,
      tagsVersion: Number.MAX_SAFE_INTEGER,
    };
    transaction.objectStore('tracks').put(track);
    if (track.trackNumber > 1) continue;
    transaction
      .objectStore('covers')
      .put({ bytes: pictures[album % pictures.length], type: 'image/jpeg' }, track.coverId);
  }
  await new Promise((resolve) => transaction.addEventListener('complete', resolve));
  opening.result.close();
}
