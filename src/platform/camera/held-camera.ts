/** One stream for as long as ears are being taken, because installed iOS apps ask again for each new one. */
import { logged } from '../errors/log';
import { type Facing, openCamera, releaseCamera } from './stream';

let held: { facing: Facing; stream: Promise<MediaStream> } | undefined;

export async function holdCamera(facing: Facing): Promise<MediaStream> {
  const before = held;
  const stream = (async () => {
    const open = await before?.stream.catch(logged('opening the camera'));
    if (open?.active && before?.facing === facing) return open;
    // Many phones can run only one camera at a time.
    if (open) releaseCamera(open);
    return openCamera(facing);
  })();
  held = { facing, stream };
  return stream;
}

export function putCameraAway(): void {
  held?.stream.then(releaseCamera).catch(logged('closing the camera'));
  held = undefined;
}
