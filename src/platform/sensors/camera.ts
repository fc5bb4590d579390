import { InputError, isInputError, reasonOf } from '../../core/formats/input-error';
import { message } from '../../core/formats/message';
import { framePacer } from '../../core/vision/frame-pace';
import { openCamera, releaseCamera } from '../camera/stream';
import { nextFrame, showStream } from '../camera/video-frames';
import { pause } from '../device/wait';
import { logError } from '../errors/log';
import { loadFaceReader, type ReadFace } from '../workers/face';
import type { PoseSink, PoseSource } from './pose-source';

/** A hand across the face or one missed frame should not move the sound. */
const LOST_AFTER_MS = 400;
/** Waking this early catches the frame that is due, not the one after it. */
const FRAME_SLACK_MS = 12;

/** Follows the head with the front camera of a phone that stands in front of the listener. */
export const cameraSource: PoseSource = {
  async start(sink, signal) {
    // The model comes first, so that nobody is asked for a camera that would be of no use.
    const readFace = await loadFaceReader().catch((cause) => {
      throw new InputError(
        message('tracker.noFaceModel', '{reason} Choose another way to follow your head.', { reason: reasonOf(cause) }),
        { cause },
      );
    });
    if (signal.aborted) return;
    const stream = await openCamera('user', 'tracking');
    const release = () => releaseCamera(stream);
    if (signal.aborted) return release();
    signal.addEventListener('abort', release);
    follow(stream, readFace, sink, signal).catch((error) => {
      release();
      if (signal.aborted) return;
      logError('tracking by camera', error);
      sink.failed(
        isInputError(error) ? reasonOf(error) : message('camera.stopped', 'The camera has stopped. Try again.'),
      );
    });
  },
};

async function follow(stream: MediaStream, readFace: ReadFace, sink: PoseSink, signal: AbortSignal): Promise<never> {
  const video = document.createElement('video');
  await showStream(video, stream);
  const intervalMsAfter = framePacer();
  let seenAtMs = performance.now();
  for (;;) {
    const capturedMs = await nextFrame(video, signal);
    const startMs = performance.now();
    const face = await readFace(await createImageBitmap(video));
    signal.throwIfAborted();
    if (face) {
      seenAtMs = startMs;
      sink.pose(face.pose, capturedMs);
    } else if (startMs - seenAtMs > LOST_AFTER_MS) {
      seenAtMs = Infinity;
      sink.lost(
        message(
          'tracker.faceLost',
          'The camera cannot see your face. Stand the phone in front of you, with light on your face.',
        ),
      );
    }
    const costMs = performance.now() - startMs;
    await pause(intervalMsAfter(face?.pose, startMs, costMs) - costMs - FRAME_SLACK_MS, signal);
  }
}
