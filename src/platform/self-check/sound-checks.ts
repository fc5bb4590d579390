/** Checks of the renderer and the way to the headphones. None of them can be heard. */

import { seededRandom } from '../../core/dsp/random';
import { innerProduct } from '../../core/dsp/vectors';
import { figure, message } from '../../core/formats/message';
import { newProfile } from '../../core/profile/profile';
import { OfflineRenderer } from '../../core/scene/offline';
import { DEFAULT_SOUND } from '../../core/scene/settings';
import { AuricleNode } from '../audio/auricle-node';
import { engine } from '../audio/engine';
import { playLasting } from '../audio/lasting-source';
import { pause } from '../device/wait';
import { hrtfSetFor } from '../workers/model';
import { absent, okIf, type Result } from './finding';

const RATE_HZ = 48_000;
const LISTENING_SECONDS = 5;
/** −100 dB: nobody hears it, and the renderer works as hard as for music. */
const INAUDIBLE = 1e-5;
/** Past this, a phone that warms up or does anything else will drop sound. */
const MOST_CORE_SHARE = 0.5;

function noise(frameCount: number, peak: number, seed = 1): Float32Array<ArrayBuffer> {
  const random = seededRandom(seed);
  return new Float32Array(frameCount).map(() => peak * (2 * random() - 1));
}

/** Noise in the first `noisyCount` channels of two. */
function noiseSource(context: BaseAudioContext, peak: number, noisyCount: number): AudioBufferSourceNode {
  const buffer = context.createBuffer(2, 16_384, context.sampleRate);
  for (let channel = 0; channel < noisyCount; channel++)
    buffer.copyToChannel(noise(buffer.length, peak, channel + 1), channel);
  const source = new AudioBufferSourceNode(context, { buffer, loop: true });
  source.start();
  return source;
}

/** The left channel must reach both ears, and the left one louder. Plain stereo, silence and noise all fail. */
export async function checkWorklet(): Promise<Result> {
  const context = new OfflineAudioContext(2, RATE_HZ / 2, RATE_HZ);
  const node = await AuricleNode.create(context, { room: DEFAULT_SOUND.room });
  noiseSource(context, 0.1, 1).connect(node.input);
  node.output.connect(context.destination);
  const rendered = await context.startRendering();
  const [left, right] = [0, 1].map((ear) => innerProduct(rendered.getChannelData(ear), rendered.getChannelData(ear)));
  if (!(left > 0)) return okIf(false, message('check.noSound', 'no sound came out'));
  const leadDb = 10 * Math.log10(left / right);
  return okIf(
    leadDb > 2 && leadDb < 20,
    message('check.leftLouder', 'the left loudspeaker is {leadDb} dB louder in the left ear', {
      leadDb: figure(leadDb, 1),
    }),
  );
}

export async function checkCoreShare(): Promise<Result> {
  const table = await hrtfSetFor(newProfile(), RATE_HZ);
  const seconds = 3;
  const music = [1, 2].map((seed) => noise(seconds * RATE_HZ, 0.1, seed));
  const shareAt = (turnDegPerS: number) => {
    const renderer = new OfflineRenderer({ table, channelCount: 2, sound: DEFAULT_SOUND, turnDegPerS });
    const startMs = performance.now();
    renderer.push(music);
    return (performance.now() - startMs) / 1000 / seconds;
  };
  // The first runs are slowed by compiling.
  const [turning, still] = [90, 0].map((turnDegPerS) => Math.min(shareAt(turnDegPerS), shareAt(turnDegPerS)));
  const percent = (share: number) => figure(100 * share, 1);
  return okIf(
    turning < MOST_CORE_SHARE,
    message('check.coreShare', '{still}% of a core, and {turning}% while the head turns', {
      still: percent(still),
      turning: percent(turning),
    }),
  );
}

/** `started` is the engine's start, which only a tap can ask for. */
export async function checkOutput(started: Promise<void>, signal: AbortSignal): Promise<Result> {
  await started;
  const { context } = engine;
  const startSeconds = context.currentTime;
  await pause(1000, signal);
  const { sampleRateHz, narrowBand, outputLatencySeconds } = engine.status;
  if (context.currentTime === startSeconds)
    return okIf(
      false,
      message('check.clockStill', 'the clock stands still, and says "{state}"', { state: context.state }),
    );
  const [rateHz, lateMs] = [String(sampleRateHz), Math.round(1000 * outputLatencySeconds)];
  return okIf(
    !narrowBand,
    narrowBand
      ? message(
          'check.narrowOutput',
          '{rateHz} Hz, about {lateMs} ms late: too low a rate to carry height, as in a call',
          { rateHz, lateMs },
        )
      : message('check.output', '{rateHz} Hz, about {lateMs} ms late', { rateHz, lateMs }),
  );
}

export async function checkUnderruns(signal: AbortSignal): Promise<Result> {
  if (engine.underrunCount === undefined)
    return absent(message('check.dropoutsUncounted', 'this browser does not count them'));
  const stop = playLasting((context) => noiseSource(context, INAUDIBLE, 2));
  try {
    const before = engine.underrunCount;
    await pause(1000 * LISTENING_SECONDS, signal);
    const count = Math.max(0, (engine.underrunCount ?? 0) - before);
    return okIf(
      count === 0,
      message('check.dropoutCount', '{count} in {listeningSeconds} s', { count, listeningSeconds: LISTENING_SECONDS }),
    );
  } finally {
    stop();
  }
}

export async function playLeftOnly(): Promise<void> {
  const left = noise(Math.round(0.8 * engine.context.sampleRate), 0.05);
  const faded = left.map((sample, frame) => sample * Math.sin((Math.PI * frame) / left.length));
  await engine.playDry({ left: faded, right: new Float32Array(left.length) });
}
