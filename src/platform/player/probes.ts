/** For the self-check: how each format would reach the engine in this browser, found afresh. */

import { CODEC_ORDERS, namesOfRoles, rolesNamed } from '../../core/decoding/channels';
import type { Description } from '../../core/decoding/description';
import { isInputError } from '../../core/formats/input-error';
import { inEnglish, type Message, message } from '../../core/formats/message';
import { rolesFor } from '../../core/scene/speakers';
import { startSound } from '../audio/sound';
import { element, player, prober } from './now-playing';
import type { Probe, Verdict } from './path-probe';
import { type PlaybackPath, routeFor } from './plan';

export interface ProbeResult {
  name: Message;
  /** Whether some path plays it rightly. */
  isRight: boolean;
  text: Message;
}

const LAYOUT_NAMES: Record<number, Message | string> = { 2: message('probe.stereo', 'stereo'), 6: '5.1', 8: '7.1' };
const PATH_NAMES: Record<PlaybackPath, Message> = {
  source: message('probe.source', 'media source'),
  element: message('probe.element', 'element'),
  'unpacked element': message('probe.unpackedElement', 'element, unpacked first'),
  buffer: message('probe.buffer', 'decoded whole'),
  'unpacked buffer': message('probe.unpackedBuffer', 'decoded whole, unpacked first'),
};

/** Name, kind, how it is read (passed on as a codec, or by our own decoder), and channel counts. */
const FORMATS: [string, string, Description['passedAs'] | 'own', number[]][] = [
  ['WAV', 'wav', 'own', [2, 6, 8]],
  ['FLAC', 'flac', 'flac', [2, 6, 8]],
  ['MP3', 'mp3', 'mp3', [2]],
  ['AAC', 'mp4-aac', 'aac', [2, 6, 8]],
  ['Opus', 'ogg-opus', 'opus', [2, 6, 8]],
  ['Opus in WebM', 'matroska-opus', 'opus', [2, 6]],
  ['Vorbis', 'ogg-vorbis', 'own', [2, 6]],
  ['ALAC', 'mp4-alac', 'own', [2, 6]],
  ['AIFF', 'aiff', 'own', [2]],
  ['AC-3', 'mp4-ac3', 'own', [6]],
  ['E-AC-3', 'mp4-eac3', 'own', [6]],
];

function descriptionsOf([name, kind, read, channelCounts]: (typeof FORMATS)[number]): Description[] {
  const orders = CODEC_ORDERS[kind.replace(/^.*-/, '') as keyof typeof CODEC_ORDERS];
  return channelCounts.map((channelCount) => {
    const roles = orders ? rolesNamed(orders[channelCount - 1]) : rolesFor(channelCount);
    const how = read === 'own' ? { own: { roles, canPassFullScale: false } } : { passedAs: read };
    return { name, kind, channelCount, ...how };
  });
}

/** Call inside a tap. It stops the music, and what it finds replaces what the player knew. */
export async function probeEverything(onResult: (result: ProbeResult) => void, signal: AbortSignal) {
  player.stop();
  const started = startSound();
  element.unlock();
  await started;
  prober.forgetAll();
  const results: ProbeResult[] = [];
  for (const description of FORMATS.flatMap(descriptionsOf)) {
    const faults: string[] = [];
    async function verdictOf(probe: Probe): Promise<Verdict> {
      const verdict = await prober.verdictOf(probe, signal);
      if (!Array.isArray(verdict)) faults.push(`${inEnglish(PATH_NAMES[probe.path])} ${verdict}`);
      return verdict;
    }
    const route = await routeFor(description, verdictOf).catch((error) => {
      if (!isInputError(error)) throw error;
    });
    const playbackPath = route
      ? message('probe.route', '{path}, as {roles}', {
          path: PATH_NAMES[route.playbackPath],
          roles: namesOfRoles(route.roles ?? []),
        })
      : message('probe.noWay', 'no way');
    const name = message('probe.name', '{format} {layout}', {
      format: description.name,
      layout: LAYOUT_NAMES[description.channelCount ?? 2],
    });
    const result = {
      name,
      isRight: route !== undefined,
      text:
        faults.length > 0
          ? message('probe.withFaults', '{playbackPath} ({faults})', { playbackPath, faults: faults.join('; ') })
          : playbackPath,
    };
    results.push(result);
    onResult(result);
  }
  return results;
}
