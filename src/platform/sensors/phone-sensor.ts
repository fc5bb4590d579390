import { InputError } from '../../core/formats/input-error';
import { message } from '../../core/formats/message';
import { phoneOrientation } from '../../core/pose/phone';
import type { Quaternion } from '../../core/pose/pose';
import { quirks } from '../device/quirks';
import { logged } from '../errors/log';

/** A sensor reports at once. Some browsers without one say so with null angles; others say nothing. */
const PATIENCE_MS = 3000;

const NO_SENSOR = message(
  'sensor.missing',
  'This device reports no motion sensor. Drag the stage to turn instead, or choose another way to track.',
);
const REFUSED = message(
  'sensor.refused',
  'Auricle was not allowed to use the motion sensor. Allow motion access for this site (on an iPhone, close and reopen the browser to be asked again), or drag the stage to turn.',
);

type GuardedSensor = { requestPermission?: () => Promise<PermissionState> };

/** Call inside a tap. Resolves at the first reading, and reports every one until `signal` is aborted. */
export async function watchPhone(
  report: (phone: Quaternion, timeMs: number) => void,
  signal: AbortSignal,
): Promise<void> {
  if (typeof DeviceOrientationEvent === 'undefined') throw new InputError(NO_SENSOR);
  const permission = await (DeviceOrientationEvent as GuardedSensor)
    .requestPermission?.()
    .catch(logged('asking for the motion sensor', 'denied'));
  if (permission === 'denied') throw new InputError(REFUSED);
  if (signal.aborted) return;
  await new Promise<void>((resolve, reject) => {
    const timer = setTimeout(() => reject(new InputError(NO_SENSOR)), PATIENCE_MS);
    signal.addEventListener('abort', () => resolve(clearTimeout(timer)));
    const onReading = ({ alpha, beta, gamma, timeStamp }: DeviceOrientationEvent) => {
      clearTimeout(timer);
      if (alpha === null || beta === null || gamma === null) return reject(new InputError(NO_SENSOR));
      report(phoneOrientation(alpha, beta, gamma), timeStamp);
      resolve();
    };
    window.addEventListener('deviceorientation', onReading, { signal });
  });
}

/** How WebKit names each turn of the picture from the sensor's axes. */
const IPAD_ANGLES_DEG: Record<OrientationType, number> = {
  'portrait-primary': 0,
  'landscape-primary': 90,
  'portrait-secondary': 180,
  'landscape-secondary': 270,
};

/** Asked once, because the angle is wanted at every reading. */
let isIpad: boolean | undefined;

/**
 * How far the picture is turned from the sensor's axes. The older name comes first: on an iPad, `screen.orientation`
 * counts from landscape while the sensor counts from portrait.
 */
export function screenAngleDeg(): number {
  if (typeof window.orientation === 'number') return window.orientation;
  const { orientation } = screen;
  isIpad ??= quirks().isIpad;
  return (orientation && (isIpad ? IPAD_ANGLES_DEG[orientation.type] : orientation.angle)) ?? 0;
}
