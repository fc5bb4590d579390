/** One ear, taken from a running camera: watch the turn, then the ear, until a frame will do. */

import type { Side } from '../../core/geometry/direction';
import { type EarAdvice, earAimer } from '../../core/vision/aim-at-ear';
import { glancer } from '../../core/vision/glance';
import type { EarGlance } from '../../core/vision/glance-at-ear';
import { faceGuide, type Guidance, timedGuide } from '../../core/vision/turn-guide';
import { pause } from '../device/wait';
import { logged } from '../errors/log';
import type { ReadFace } from '../workers/face';
import { glanceAtEar, hasFinder } from '../workers/vision';
import { frameGrabber, nextFrame } from './video-frames';

export interface Shot extends EarGlance {
  photo: ImageData;
}

export interface TakenEar extends Shot, Pick<Guidance, 'side' | 'faceWidthMm'> {}

interface Watch {
  video: HTMLVideoElement;
  wanted: Side[];
  wantsCard: boolean;
  /** Without it, the turn goes by the clock. */
  readFace?: ReadFace;
  onGuidance(guidance: Guidance, timeMs: number): void;
  onShot(shot: Shot): void;
  signal: AbortSignal;
}

const WATCH_PIXELS = 640;
const WATCH_INTERVAL_MS = 80;
const PHOTO_PIXELS = 2000;
const SHOT_INTERVAL_MS = 150;
/** Of the turn. Before this the ear is seen too much from the front to be judged. */
const EAR_SHOWS_AT = 0.6;

export async function takeEar(watch: Watch): Promise<TakenEar> {
  const { wanted, wantsCard, onGuidance, onShot } = watch;
  // It is fetched while the listener turns. Without it, the photo is taken unseen and marked by hand.
  const canSee = hasFinder().catch(logged('fetching the ear finder', false));
  const turned = await watchTurn(watch);
  if (!(await canSee)) {
    await nextFrame(watch.video, watch.signal);
    const photo = frameGrabber(watch.video, PHOTO_PIXELS)();
    return { photo, sharpness: 0, side: turned.side, faceWidthMm: turned.faceWidthMm };
  }
  const aim = earAimer<Shot>(wanted, wantsCard);
  for await (const shot of shotsOf(watch.video, wantsCard, watch.signal)) {
    const timeMs = performance.now();
    const { advice, chosen } = aim(shot, timeMs);
    const sideOf = ({ ear }: Shot) => wanted.find((side) => side === ear?.side) ?? turned.side;
    if (chosen) return { ...chosen, side: sideOf(chosen), faceWidthMm: turned.faceWidthMm };
    onShot(shot);
    onGuidance({ ...turned, side: sideOf(shot), advice }, timeMs);
  }
  throw watch.signal.reason;
}

/** Frames at the size of a photo, each with what it shows, as fast as they can be judged. */
export async function* shotsOf(video: HTMLVideoElement, seeksCard: boolean, signal: AbortSignal): AsyncGenerator<Shot> {
  const grab = frameGrabber(video, PHOTO_PIXELS);
  let last: EarGlance['ear'];
  while (!signal.aborted) {
    await nextFrame(video, signal);
    const photo = grab();
    const glance = await glanceAtEar(photo, { last, seeksCard });
    signal.throwIfAborted();
    last = glance.ear;
    yield { ...glance, photo };
    await pause(SHOT_INTERVAL_MS, signal);
  }
}

/** Looks for the ear beside the turn, which it never holds up. Returns what two looks running have found wrong. */
function earWatcher({ video, onShot, signal }: Watch): (frame: ImageData) => EarAdvice | undefined {
  let glances: EarGlance[] = [];
  let isLooking = false;
  async function look(photo: ImageData) {
    isLooking = true;
    const enlargement =
      Math.min(PHOTO_PIXELS, Math.max(video.videoWidth, video.videoHeight)) / Math.max(photo.width, photo.height);
    const glance = await glanceAtEar(photo, { last: glances[0]?.ear, enlargement });
    glances = [glance, glances[0]];
    if (!signal.aborted) onShot({ ...glance, photo });
    isLooking = false;
  }
  return (frame) => {
    // A failure ends the looking, and is met again when the turn is over.
    if (!isLooking) look(frame).catch(logged('looking for the ear'));
    // A turning head is blurred, and its ear may not show yet.
    return (['covered', 'small'] as const).find((fault) => glances[0]?.fault === fault && glances[1]?.fault === fault);
  };
}

async function watchTurn(watch: Watch): Promise<Guidance> {
  const { video, wanted, readFace, onGuidance, signal } = watch;
  const guide = readFace ? faceGuide(wanted) : timedGuide(wanted);
  const grab = frameGrabber(video, WATCH_PIXELS);
  const glanceAt = glancer();
  const earAdviceOn = earWatcher(watch);
  for (;;) {
    await nextFrame(video, signal);
    const timeMs = performance.now();
    const frame = grab();
    const face = readFace && (await readFace(await createImageBitmap(frame)));
    signal.throwIfAborted();
    const guidance = guide({ timeMs, face, ...glanceAt(frame) });
    if (guidance.phase === 'shoot') return guidance;
    const earAdvice = guidance.phase === 'turn' && guidance.progress > EAR_SHOWS_AT ? earAdviceOn(frame) : undefined;
    onGuidance({ ...guidance, advice: earAdvice ?? guidance.advice }, timeMs);
    await pause(timeMs + WATCH_INTERVAL_MS - performance.now(), signal);
  }
}
