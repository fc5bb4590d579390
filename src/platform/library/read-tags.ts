/** What a music file says about itself, whether it is being imported or is stored already. */

import type { IAudioMetadata } from 'music-metadata';
import { LONGEST_LYRICS } from '../../core/music/lyrics';
import { decideNames, doubtfulTextsOf, type Names } from '../../core/music/names';
import { type Tags, tagsIn } from '../../core/music/tags';
import { type Clues, decodeLines } from '../../core/music/text/guess';
import { pathOf, TAGS_VERSION, type Track } from '../../core/music/track';
import { logged } from '../errors/log';
import { coversFrom } from './covers';
import type { Extras } from './library';

const PATIENCE_MS = 20_000;
const EDGE_BYTES = 65_536;
/** Tags that name no encoding, or may name Latin-1. The others are Unicode by their standards. */
const LEGACY_TAG_TYPES = /^(ID3|exif)/;

/** As much of a Blob as reading tags needs. */
export interface Bytes {
  size: number;
  type: string;
  slice(start: number, end: number): { arrayBuffer(): Promise<ArrayBuffer> };
}

type Place = Pick<Track, 'fileName' | 'folder'>;

export interface Reading extends Extras {
  facts: Names & Omit<Tags, 'names' | 'lyrics' | 'cueSheet'> & Pick<Track, 'hasLyrics' | 'tagsVersion'>;
  cueSheet?: string;
}

export const cluesAt = (place: Place): Clues => ({ names: pathOf(place), languages: navigator.languages ?? [] });

/** By content first, since names lie. A file whose tags cannot be read, or not in time, may still play. */
export async function parseTags(bytes: Bytes, signal?: AbortSignal): Promise<IAudioMetadata | undefined> {
  const { parseBlob } = await import('music-metadata');
  const parseAs = (type: string) => parseBlob({ size: bytes.size, type, slice: bytes.slice.bind(bytes) } as Blob);
  const done = new AbortController();
  return new Promise<IAudioMetadata | undefined>((resolve) => {
    const giveUp = () => resolve(undefined);
    for (const end of [signal, AbortSignal.timeout(PATIENCE_MS)])
      end?.addEventListener('abort', giveUp, { signal: done.signal });
    parseAs('')
      .catch((cause) => (bytes.type ? parseAs(bytes.type) : Promise.reject(cause)))
      .catch(logged('parsing tags'))
      .then(resolve);
  }).finally(() => done.abort());
}

/** Tags are at one end of a file or the other. */
function edgesOf(bytes: Bytes): Promise<Uint8Array[]> {
  const starts = [...new Set([0, Math.max(0, bytes.size - EDGE_BYTES)])];
  return Promise.all(
    starts.map(async (start) => new Uint8Array(await bytes.slice(start, start + EDGE_BYTES).arrayBuffer())),
  );
}

/** Whether a text is written there, a byte a letter or in UTF-16. The parser keeps neither encodings nor spaces. */
function standsIn(edges: Uint8Array[], text: string, letterBytes: 1 | 2): boolean {
  const codes = Array.from(text.slice(0, 100), (letter) => letter.charCodeAt(0));
  const wanted = letterBytes === 1 ? codes : codes.flatMap((code) => [code & 0xff, code >> 8]);
  return edges.some((edge) => {
    for (let at = edge.indexOf(wanted[0]); at >= 0; at = edge.indexOf(wanted[0], at + 1)) {
      if (wanted.every((byte, step) => edge[at + step] === byte)) return true;
    }
    return false;
  });
}

const NO_TAGS: Tags = {
  names: { title: '', artists: [], album: '', albumArtists: [], genres: [] },
  discNumber: 1,
  trackNumber: 0,
};

export async function readTags(metadata: IAudioMetadata | undefined, bytes: Bytes, place: Place): Promise<Reading> {
  const mayBeLegacy = metadata?.format.tagTypes?.some((type) => LEGACY_TAG_TYPES.test(type));
  const edges = mayBeLegacy ? await edgesOf(bytes) : [];
  const stands = (text: string) => standsIn(edges, text, 1) || standsIn(edges, text, 2);
  const { names, lyrics: rawLyrics, cueSheet, ...numbers } = metadata ? tagsIn(metadata, stands) : NO_TAGS;
  const doubtful = doubtfulTextsOf(names).slice(0, 10);
  const claimsUnicode = !mayBeLegacy || (doubtful.length > 0 && !doubtful.some((text) => standsIn(edges, text, 1)));
  const clues = { ...cluesAt(place), claimsUnicode };
  const lyrics = rawLyrics && decodeLines(rawLyrics.slice(0, LONGEST_LYRICS), clues);
  const pictures = metadata?.common.picture ?? [];
  const picture = pictures.find(({ type }) => type === 'Cover (front)') ?? pictures.at(0);
  return {
    facts: {
      ...decideNames(names, place.fileName, clues),
      ...numbers,
      hasLyrics: lyrics ? true : undefined,
      tagsVersion: TAGS_VERSION,
    },
    covers: await coversFrom(picture && new Blob([picture.data as Uint8Array<ArrayBuffer>])),
    lyrics,
    cueSheet,
  };
}
