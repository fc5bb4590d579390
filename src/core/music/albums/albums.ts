/** From tracks to albums. The result depends only on which tracks there are, and not on the order that they came in. */
import { commonest, compare, groupedBy, keyOf, remembered, valuesAmong } from '../keys';
import { lastStepOf, type Track } from '../track';
import { joinedAcrossFolders } from './across-folders';
import { type ByHand, regrouped } from './by-hand';
import {
  artistKeyOf,
  artistOf,
  clashCountIn,
  formatOf,
  leadArtistOf,
  markIn,
  type Part,
  type Placed,
  placed,
  releaseOf,
} from './evidence';
import { partsInFolder } from './in-folder';

export interface Album {
  /** Unique. Addresses of the first release have it. */
  key: string;
  title: string;
  artist: string;
  /** Where its title stands in a list, if the tags say. */
  titleSort?: string;
  /** Tells it from another with its title and artist: an edition, a year, a format or a folder. */
  distinction?: string;
  /** The listener has split or merged it. */
  isByHand?: boolean;
  year?: number;
  coverId?: string;
  /** When its latest track came. */
  addedAt: number;
  /** In the order of play. */
  tracks: Track[];
  /** The disc of each track. */
  discs: number[];
}

const NUMBERED_NAME = /^[a-z]?\d/i;

const compareUnequal = (a = '', b = ''): number => (a === b ? 0 : compare(a, b));
const byDisc = (a: Placed, b: Placed) => (a.disc ?? 1) - (b.disc ?? 1) || compareUnequal(a.track.side, b.track.side);
const byNumber = (a: Placed, b: Placed) => a.track.trackNumber - b.track.trackNumber;
const byFolder = (a: Placed, b: Placed) => compareUnequal(a.track.folder, b.track.folder);
const byFileName = (a: Placed, b: Placed) => compareUnequal(a.track.fileName, b.track.fileName);

function inOrderOfPlay(part: Part): Part {
  const hasClash = clashCountIn(part) > 0;
  const isNumbered = !hasClash && part.every(({ track }) => track.trackNumber > 0 || track.span);
  if (isNumbered) return part.toSorted((a, b) => byDisc(a, b) || byNumber(a, b));
  // Numbers that start again with no tag to say so are told apart by folders, and by names such as B1.
  const goesByName = hasClash && part.every(({ track }) => NUMBERED_NAME.test(track.fileName));
  const [first, second] = goesByName ? [byFileName, byNumber] : [byNumber, byFileName];
  return part.toSorted((a, b) => byDisc(a, b) || byFolder(a, b) || first(a, b) || second(a, b));
}

const titleKeyOf = remembered((title) => keyOf(markIn(title).whole || title));

/** Those with no album go by their folder. */
function partsOf(tracks: readonly Track[]): Part[] {
  const all = tracks.map(placed);
  const folders = groupedBy(all, ({ track }) => track.folder);
  const stemOf = ({ title }: Placed) => titleKeyOf(title);
  const releases = [...groupedBy(all.filter(releaseOf), releaseOf)];
  const stems = new Map(releases.map(([release, part]) => [release, commonest(part.map(stemOf).filter(Boolean))]));
  const namesakes = groupedBy(all, (each) => stems.get(releaseOf(each)) || stemOf(each) || `\n${each.home}`);
  return [...namesakes].flatMap(([key, group]) => {
    if (key.startsWith('\n')) return [group];
    const parts = [...groupedBy(group, ({ track }) => track.folder)].flatMap(([folder, inFolder]) => {
      const fillsFolder = folder !== '' && inFolder.length === folders.get(folder)?.length;
      const titled = groupedBy(inFolder, ({ title }) => keyOf(title));
      return [...titled.values()].flatMap((part) => partsInFolder(part, fillsFolder));
    });
    return joinedAcrossFolders(parts);
  });
}

/** `named` are the tracks that give it its title. */
function albumOf(part: Part, named = part): Album {
  const tracks = part.map(({ track }) => track);
  const [{ home, track: first }] = named;
  const title = commonest(named.map((each) => each.title).filter(Boolean));
  const owner = first.albumArtist || home || first.coverId || leadArtistOf(first);
  return {
    key: title ? `${keyOf(title)}\n${keyOf(owner)}` : `\n${home}`,
    title: title || lastStepOf(home || first.folder),
    artist: artistOf(named.some(({ track }) => track.albumArtist) ? named : part),
    titleSort: named.find(({ track }) => track.albumSort && !track.edits?.album)?.track.albumSort,
    year: tracks.reduce((latest, { year = 0 }) => Math.max(latest, year), 0) || undefined,
    coverId: [...named, ...part].find(({ track }) => track.coverId)?.track.coverId,
    addedAt: tracks.reduce((latest, { addedAt = 0 }) => Math.max(latest, addedAt), 0),
    tracks,
    discs: part.map(({ disc = 1 }) => disc),
  };
}

const DISTINCTIONS: ((album: Album) => string)[] = [
  ({ tracks }) => valuesAmong(tracks, ({ edition }) => edition).join(),
  ({ year }) => `${year ?? ''}`,
  ({ tracks }) => valuesAmong(tracks, ({ date }) => date).join(),
  ({ tracks }) => formatOf(placed(tracks[0])).slice(1).toUpperCase(),
  ({ tracks }) => lastStepOf(placed(tracks[0]).home),
  ({ tracks }) => placed(tracks[0]).home,
  ({ tracks }) => tracks[0].title,
];

function tellApart(albums: Album[]): void {
  for (const group of groupedBy(albums, ({ title, artist }) => `${keyOf(title)}\n${artistKeyOf(artist)}`).values()) {
    const read = group.length > 1 && DISTINCTIONS.find((each) => new Set(group.map(each)).size === group.length);
    if (read) for (const album of group) album.distinction = read(album);
  }
  for (const [, ...others] of groupedBy(albums, ({ key }) => key).values()) {
    for (const album of others) album.key += `\n${album.tracks[0].id}`;
  }
}

/** By title. `otherTitle` is for the tracks that have neither an album nor a folder. */
export function albumsOf(tracks: readonly Track[], byHand?: ByHand, otherTitle = 'Other tracks'): Album[] {
  const parts = partsOf(tracks).map(inOrderOfPlay);
  const albums = (byHand ? regrouped(parts, byHand) : parts.map((part) => [part])).map((pieces) =>
    pieces.length === 1 ? albumOf(pieces[0]) : albumOf(merged(pieces), pieces[0]),
  );
  for (const album of albums) {
    album.title ||= otherTitle;
    album.isByHand = byHand && album.tracks.some((track) => byHand.has(track));
  }
  albums.sort((a, b) => compare(a.titleSort ?? a.title, b.titleSort ?? b.title) || (a.year ?? 0) - (b.year ?? 0));
  tellApart(albums);
  return albums;
}

/** Albums that were merged by hand interleave if their numbers leave room, and else follow each other as discs. */
function merged(pieces: Part[]): Part {
  if (clashCountIn(pieces.flat()) === 0) return inOrderOfPlay(pieces.flat());
  const discs = pieces.flatMap((piece) => [...groupedBy(piece, ({ disc = 1 }) => disc).values()]);
  return discs.flatMap((disc, index) => disc.map((each) => ({ ...each, disc: index + 1 })));
}
