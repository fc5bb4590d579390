/** Reading a camera's frames one at a time. Every wait ends by throwing once its signal is aborted. */

import { InputError } from '../../core/formats/input-error';
import { message } from '../../core/formats/message';

/** Browsers stop announcing the frames of a video that they do not show. */
const LONGEST_FRAME_WAIT_MS = 100;

export async function showStream(video: HTMLVideoElement, stream: MediaStream): Promise<void> {
  Object.assign(video, { muted: true, playsInline: true, srcObject: stream });
  await video.play();
}

/** Waits for a frame with something in it, and returns when it was captured, on the clock of `performance.now()`. */
export async function nextFrame(video: HTMLVideoElement, signal: AbortSignal): Promise<number> {
  for (;;) {
    const capturedMs = await new Promise<number>((resolve) => {
      const request = video.requestVideoFrameCallback?.((nowMs, { captureTime }) => resolve(captureTime ?? nowMs));
      setTimeout(
        () => {
          video.cancelVideoFrameCallback?.(request);
          resolve(performance.now());
        },
        request ? LONGEST_FRAME_WAIT_MS : 0,
      );
    });
    signal.throwIfAborted();
    if (!(video.srcObject as MediaStream).active) {
      throw new InputError(
        message('camera.taken', 'The camera has stopped. Close any other app that uses it, then try again.'),
      );
    }
    if (video.videoWidth > 0 && video.readyState >= video.HAVE_CURRENT_DATA) return capturedMs;
  }
}

/** Copies the current frame, unmirrored and no longer than `longestPixels` a side, reusing one canvas. */
export function frameGrabber(video: HTMLVideoElement, longestPixels: number) {
  const canvas = document.createElement('canvas');
  const context = canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
  return (): ImageData => {
    const shrink = Math.min(1, longestPixels / Math.max(video.videoWidth, video.videoHeight));
    const [width, height] = [video.videoWidth, video.videoHeight].map((size) => Math.max(1, Math.round(size * shrink)));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    context.drawImage(video, 0, 0, width, height);
    return context.getImageData(0, 0, width, height);
  };
}
