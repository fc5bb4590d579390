/** What the library notes of a file's sound once, when it is added. */
import { tidyTag } from '../music/track';
import { MOST_CHAPTERS } from './chapters';
import { areReal, MOST_MUTED_SHARE } from './damage';
import { holdsPlainSamples } from './description';
import type { AudioFile, Chapter, Details, PacketStream } from './stream';

const SPOT_CHECK_COUNT = 16;

/** In order, within the sound, and one at each place. A single chapter is no use. */
function tidied(chapters: Chapter[], seconds: number): Chapter[] | undefined {
  const kept = chapters
    .filter(({ startSeconds }) => startSeconds >= 0 && startSeconds < seconds)
    .sort((a, b) => a.startSeconds - b.startSeconds)
    .filter(({ startSeconds }, index, all) => startSeconds !== all[index - 1]?.startSeconds)
    .slice(0, MOST_CHAPTERS)
    .map(({ title, startSeconds }) => ({ title: tidyTag(title), startSeconds }));
  return kept.length > 1 ? kept : undefined;
}

async function isMostlyOutOfScale({ own, frameCount, packetsFrom }: PacketStream): Promise<boolean> {
  if (!own || own.bits) return false;
  const decoder = await own.open();
  let wrongCount = 0;
  for (let check = 0; check < SPOT_CHECK_COUNT; check++) {
    for await (const { data } of packetsFrom(((check + 0.5) / SPOT_CHECK_COUNT) * frameCount)) {
      if (!(await decoder.decode(data)).every(areReal)) wrongCount++;
      break;
    }
  }
  return wrongCount >= MOST_MUTED_SHARE * SPOT_CHECK_COUNT;
}

export interface Inspection extends Details {
  isOutOfScale?: boolean;
}

export async function inspectAudio({ details, stream, kind }: AudioFile): Promise<Inspection> {
  const { isCutShort, chapters = [], ...found } = (await details?.()) ?? {};
  const statedSeconds = stream && stream.frameCount / stream.sampleRateHz;
  const heldSeconds = found.heldSeconds ?? (isCutShort ? statedSeconds : undefined);
  // In a file of under a second the checks would all fall on a few packets.
  const isChecked = stream && holdsPlainSamples(kind) && stream.frameCount >= stream.sampleRateHz;
  return {
    heldSeconds,
    isCutShort,
    chapters: tidied(chapters, heldSeconds ?? (statedSeconds || Infinity)),
    isOutOfScale: Boolean(isChecked && (await isMostlyOutOfScale(stream))),
  };
}
