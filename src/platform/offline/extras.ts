import { LANGUAGES } from '../language/languages.ts';

const catalogues = Object.keys(LANGUAGES).map((language) => [
  `catalogue-${language}`,
  RegExp(`catalogue-${language}-`),
]);

/** Large files that few listeners need, or that are needed once. They are cached on first use, or fetched ahead from Settings. */
export const EXTRA_PATTERNS = {
  finder: /finder\.fitted/,
  camera: /vision_wasm|face_landmarker|face\.worker/,
  sofa: /hdf5_hl|sofa\.worker/,
  rooms: /rooms\.worker/,
  headphones: /opra-presets/,
  decoders: /ac3-decoder|opus-decoder|vorbis-decoder/,
  ...(Object.fromEntries(catalogues) as Record<`catalogue-${string}`, RegExp>),
  servers: /\/(connect|subsonic|servers)-[\w-]{8}\.js$/,
};

export type ExtraName = keyof typeof EXTRA_PATTERNS | `catalogue-${string}`;

/** The content of EXTRAS_FILE, which the build writes. Paths are relative to the app. */
export type Extras = Record<ExtraName, { path: string; byteCount: number }[]>;

export const EXTRAS_FILE = 'extras.json';

/** By the app's address, as two copies of it may share an origin. */
export const extrasCacheName = (appUrl: string): string => `auricle-extras-${appUrl}`;

export const isExtra = (path: string): boolean => Object.values(EXTRA_PATTERNS).some((pattern) => pattern.test(path));
