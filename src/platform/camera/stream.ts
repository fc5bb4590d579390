import { InputError } from '../../core/formats/input-error';
import { type Message, message } from '../../core/formats/message';

export type Facing = 'user' | 'environment';

/** A photo wants all the pixels it can get; tracking wants few, quickly. */
type CameraUse = 'photo' | 'tracking';

const IDEAL_SIZES: Record<CameraUse, MediaTrackConstraints> = {
  photo: { width: { ideal: 2560 }, height: { ideal: 1920 } },
  tracking: { width: { ideal: 640 }, height: { ideal: 480 } },
};

const REFUSED = message(
  'camera.refused',
  'The camera is not allowed. Allow it for this site in the browser’s settings, then try again.',
);
const MISSING = message('camera.missing', 'No camera was found on this device.');
const BUSY = message('camera.busy', 'The camera could not start. Close any other app that uses it, then try again.');
const CAUSES: Record<string, Message> = {
  NotAllowedError: REFUSED,
  SecurityError: REFUSED,
  NotFoundError: MISSING,
  OverconstrainedError: MISSING,
};

/** Installed iOS apps ask again for each new stream, so hold this one for as long as it may be needed. */
export async function openCamera(facing: Facing, use: CameraUse = 'photo'): Promise<MediaStream> {
  if (!navigator.mediaDevices?.getUserMedia) {
    throw new InputError(
      message(
        'camera.insecure',
        'The browser offers no camera here. It does so only on addresses that begin with https.',
      ),
    );
  }
  try {
    // A microphone would drop Bluetooth headphones to mono.
    const video = { facingMode: { ideal: facing }, ...IDEAL_SIZES[use] };
    return await navigator.mediaDevices.getUserMedia({ audio: false, video });
  } catch (error) {
    throw new InputError(CAUSES[(error as Error).name] ?? BUSY, { cause: error });
  }
}

export function releaseCamera(stream: MediaStream): void {
  for (const track of stream.getTracks()) track.stop();
}

/** Whether a preview should be mirrored. A laptop's camera faces its user without saying so. */
export function facesUser(stream: MediaStream): boolean {
  return stream.getVideoTracks()[0]?.getSettings().facingMode !== 'environment';
}
