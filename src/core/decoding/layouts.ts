/** The loudspeakers that a file names for its channels. */

import { findText, type Parser, viewOf } from '../formats/bytes';
import { bodyOf } from '../formats/chunks';
import { type Message, message } from '../formats/message';
import { SAMPLE_READERS, type WavHeader } from '../formats/wav';
import { MOST_CHANNELS, type Role, rolesFor } from '../scene/speakers';
import { type Ambisonics, ambisonicsInTrackNames, ambisonicsOf, assumedAmbix } from './ambisonics';
import { rolesNamed } from './channels';

export interface Layout {
  roles: Role[];
  ambisonics?: Ambisonics;
}

/** More channels than there are loudspeakers can only be played as ambisonics, which asks for nothing but their count. */
export const storedRoles = (channelCount: number, channelMask = 0): Role[] =>
  channelCount > MOST_CHANNELS ? Array(Math.min(channelCount, 256)).fill('mono') : rolesFor(channelCount, channelMask);

const SPOT_CHECKS = { count: 8, frameCount: 1024 };
const FIRST_ORDER_ENERGY_LIMITS = [0.4, 2];

/** In SN3D the three channels of the first order have W's energy between them, wherever the sounds are. */
function* soundsLikeAmbix({ data, code, channelCount, blockBytes, isLittleEndian }: WavHeader): Parser<boolean> {
  const sampleBytes = blockBytes / channelCount;
  const readSample = SAMPLE_READERS[code]?.[sampleBytes];
  if (!readSample) return false;
  const energies = [0, 0];
  for (let check = 0; check < SPOT_CHECKS.count; check++) {
    const start = blockBytes * Math.floor((check / SPOT_CHECKS.count) * (data.length / blockBytes));
    const view = viewOf(yield [data.start + start, Math.min(SPOT_CHECKS.frameCount * blockBytes, data.length - start)]);
    for (let at = 0; at + blockBytes <= view.byteLength; at += blockBytes) {
      for (let channel = 0; channel < 4; channel++)
        energies[Math.sign(channel)] += readSample(view, at + channel * sampleBytes, isLittleEndian) ** 2;
    }
  }
  const ratio = energies[1] / energies[0];
  return ratio > FIRST_ORDER_ENERGY_LIMITS[0] && ratio < FIRST_ORDER_ENERGY_LIMITS[1];
}

export function* wavLayout(header: WavHeader): Parser<Layout> {
  const { chunks, channelCount, channelMask, isBFormat } = header;
  const roles = storedRoles(channelCount, channelMask);
  if (isBFormat) return { roles, ambisonics: ambisonicsOf('FuMa', channelCount) };
  if (channelCount === 4) {
    const notes = [yield* bodyOf(chunks, 'iXML'), yield* bodyOf(chunks, 'bext')];
    return { roles, ambisonics: ambisonicsInTrackNames(notes.map((bytes) => new TextDecoder().decode(bytes)).join()) };
  }
  const assumed = channelCount > MOST_CHANNELS ? assumedAmbix(channelCount) : undefined;
  return { roles, ambisonics: assumed && (yield* soundsLikeAmbix(header)) ? assumed : undefined };
}

export const tooManyChannels = (channelCount: number): Message =>
  message(
    'audio.tooManyChannels',
    'It has {channelCount} channels. Auricle plays 1 to {mostChannels}. If it is ambisonics, put AmbiX or FuMa in its name.',
    { channelCount, mostChannels: MOST_CHANNELS },
  );

/** FLAC keeps a WAV file's mask among its comments. The letter case of a comment's name is free. */
export function rolesInComments(comments: Uint8Array, channelCount: number): Role[] | undefined {
  const text = new TextDecoder('latin1').decode(comments);
  const found = /(.)\0\0\0waveformatextensible_channel_mask=0x/is.exec(text);
  if (!found) return undefined;
  // The next comment's length may look like one more digit.
  const start = found.index + 4;
  const digits = text.slice(found.index + found[0].length, start + found[1].charCodeAt(0));
  return rolesFor(channelCount, Number.parseInt(digits, 16) || 0);
}

const TAGS = { labels: 0, mask: 1, bFormat: 107, sn3d: 190, n3d: 191 };

/**
 * Core Audio's layouts that are not in the usual order. 128, its 7.1, is left out: FFmpeg gives that tag to channels in
 * the usual order, and writes most such files.
 */
const ORDERS: Record<number, string> = {
  109: 'L R Ls Rs C',
  110: 'L R Ls Rs C Cs',
  114: 'C L R',
  115: 'L R C Cs',
  116: 'C L R Cs',
  118: 'L R Ls Rs C',
  119: 'L C R Ls Rs',
  120: 'C L R Ls Rs',
  122: 'L R Ls Rs C LFE',
  123: 'L C R Ls Rs LFE',
  124: 'C L R Ls Rs LFE',
  125: 'L R C LFE Ls Rs Cs',
  131: 'L R Cs',
  133: 'L R LFE',
  134: 'L R LFE Cs',
  135: 'L R LFE Ls Rs',
  136: 'L R C LFE',
  137: 'L R C LFE Cs',
  138: 'L R Ls Rs LFE',
  139: 'L R Ls Rs C Cs',
  140: 'L R Lw Rw C Lb Rb',
  141: 'C L R Ls Rs Cs',
  142: 'C L R Ls Rs Cs LFE',
  143: 'C L R Lw Rw Lb Rb',
  150: 'L C R',
  151: 'L C R Cs',
  152: 'L C R LFE',
  153: 'L R Cs LFE',
  154: 'L C R Cs LFE',
  183: 'C L R Lw Rw Lb Rb LFE',
};

const LABELS: Record<number, string> = {
  ...{ 1: 'L', 2: 'R', 3: 'C', 4: 'LFE', 5: 'Ls', 6: 'Rs', 9: 'Cs' },
  ...{ 10: 'Lw', 11: 'Rw', 33: 'Lb', 34: 'Rb' },
};
const FIRST_LABELS = { bFormat: 200, sn3d: 2 << 16 };

/** One pair behind the front is the surround pair. Of two, the one that is named for it leaves the other its place. */
function namesOfLabels(labels: number[]): string | undefined {
  const names = labels.map((label) => LABELS[label]);
  if (!names.every(Boolean) || new Set(names).size < names.length) return undefined;
  const text = names.join(' ');
  if (names.filter((name) => /^L[swb]$/.test(name)).length < 2) return text.replace(/([LR])[wb]/g, '$1s');
  return text.replace(/([LR])s/g, names.includes('Lb') ? '$1w' : '$1b');
}

/** Core Audio's AudioChannelLayout, as AIFF, CAF and QuickTime store it. It may be empty. */
export function coreAudioLayout(bytes: Uint8Array, channelCount: number): Layout {
  const word = (at: number) => (at + 4 <= bytes.length ? viewOf(bytes).getUint32(at) : 0);
  const tag = word(0) >>> 16;
  const usual = storedRoles(channelCount, tag === TAGS.mask ? word(4) : 0);
  const labels = tag === TAGS.labels ? usual.map((_, channel) => word(12 + 20 * channel)) : [];
  const countsFrom = (first: number) => labels.length > 0 && labels.every((label, at) => label === first + at);
  if (tag === TAGS.bFormat || countsFrom(FIRST_LABELS.bFormat))
    return { roles: usual, ambisonics: ambisonicsOf('FuMa', channelCount) };
  if (tag === TAGS.sn3d || tag === TAGS.n3d || countsFrom(FIRST_LABELS.sn3d))
    return { roles: usual, ambisonics: ambisonicsOf(tag === TAGS.n3d ? 'N3D' : 'AmbiX', channelCount) };
  const named = rolesNamed(ORDERS[tag] ?? namesOfLabels(labels) ?? '');
  return { roles: channelCount > 2 && named.length === channelCount ? named : usual };
}

/** From the description of a QuickTime or MP4 track. */
export function quickTimeLayout(description: Uint8Array, channelCount: number): Layout {
  const at = findText(description, 'chan\0\0\0\0');
  return coreAudioLayout(description.subarray(at < 0 ? description.length : at + 8), channelCount);
}
