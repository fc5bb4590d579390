/** Matroska's chapters (RFC 9559, section 20), which the demuxer passes over. */
import { type FileBytes, findText } from '../formats/bytes';
import { decodeText } from '../formats/text';
import type { Chapter } from './stream';

const IDS = {
  ...{ seekHead: 0x114d9b74, seek: 0x4dbb, seekId: 0x53ab, seekPosition: 0x53ac },
  ...{ chapters: 0x1043a770, edition: 0x45b9, isDefault: 0x45db },
  ...{ atom: 0xb6, start: 0x91, isHidden: 0x98, isEnabled: 0x4598, display: 0x80, title: 0x85 },
};
const LONGEST_CHAPTERS_BYTES = 2 ** 20;

const numberIn = (bytes: Uint8Array = new Uint8Array()): number => bytes.reduce((sum, byte) => 256 * sum + byte, 0);

/** An id and a size each tell their own length by their leading zeros. */
function headerAt(bytes: Uint8Array, at: number): { id: number; start: number; size: number } {
  const sizeAt = at + Math.clz32(bytes[at]) - 23;
  const length = Math.clz32(bytes[sizeAt]) - 23;
  const first = bytes[sizeAt] & (255 >> length);
  const size = first * 256 ** (length - 1) + numberIn(bytes.subarray(sizeAt + 1, sizeAt + length));
  return { id: numberIn(bytes.subarray(at, sizeAt)), start: sizeAt + length, size };
}

/** The contents of the elements with this id, of those that are whole. */
function childrenOf(content: Uint8Array, wantedId: number): Uint8Array[] {
  const found: Uint8Array[] = [];
  for (let at = 0; at < content.length; ) {
    const { id, start, size } = headerAt(content, at);
    at = start + size;
    if (id === wantedId && at <= content.length) found.push(content.subarray(start, at));
  }
  return found;
}

function flagIn(content: Uint8Array, id: number, usual: boolean): boolean {
  const [flag] = childrenOf(content, id);
  return flag ? numberIn(flag) !== 0 : usual;
}

/** `opening` is the file's start. Chapters that were added later are at its end, and the seek head says where. */
export async function matroskaChapters(file: FileBytes, opening: Uint8Array): Promise<Chapter[]> {
  const { start } = headerAt(opening, findText(opening, '\x18\x53\x80\x67'));
  const seek = childrenOf(opening.subarray(start), IDS.seekHead)
    .flatMap((head) => childrenOf(head, IDS.seek))
    .find((each) => numberIn(childrenOf(each, IDS.seekId)[0]) === IDS.chapters);
  const held = seek
    ? await file.read(start + numberIn(childrenOf(seek, IDS.seekPosition)[0]), LONGEST_CHAPTERS_BYTES)
    : opening.subarray(start);
  const editions = childrenOf(held, IDS.chapters).flatMap((chapters) => childrenOf(chapters, IDS.edition));
  const edition = editions.find((each) => flagIn(each, IDS.isDefault, false)) ?? editions.at(0);
  return (edition ? childrenOf(edition, IDS.atom) : [])
    .filter((atom) => flagIn(atom, IDS.isEnabled, true) && !flagIn(atom, IDS.isHidden, false))
    .map((atom) => {
      const [title = new Uint8Array()] = childrenOf(atom, IDS.display).flatMap((each) => childrenOf(each, IDS.title));
      return { title: decodeText(title), startSeconds: numberIn(childrenOf(atom, IDS.start)[0]) / 1e9 };
    });
}
