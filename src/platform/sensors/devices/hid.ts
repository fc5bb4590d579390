import { InputError } from '../../../core/formats/input-error';
import { message } from '../../../core/formats/message';
import {
  HEAD_TRACKER_USAGE,
  type HidCollection,
  isHeadTracker,
  layoutOf,
  readHidReport,
  switchReports,
} from '../../../core/pose/trackers/android-hid';
import { quirks } from '../../device/quirks';
import type { FindDevice, Link } from './link';

/** The parts of WebHID that are used. TypeScript has no types for it. */
interface HidDevice extends EventTarget {
  opened: boolean;
  collections: HidCollection[];
  open(): Promise<void>;
  close(): Promise<void>;
  sendFeatureReport(reportId: number, data: Uint8Array): Promise<void>;
}

interface Hid extends EventTarget {
  getDevices(): Promise<HidDevice[]>;
  requestDevice(options: object): Promise<HidDevice[]>;
}

const ADVICE = message(
  'tracker.hidAdvice',
  'Connect the headphones to this computer by Bluetooth, and play something through them.',
);

const hid = () => (navigator as Navigator & { hid: Hid }).hid;
const trackerAmong = (devices: HidDevice[]) => devices.find(({ collections }) => collections.some(isHeadTracker));

/** Headphones that come back are a new object, so each connection looks them up. */
async function connect(link: Link): Promise<void> {
  const { signal } = link;
  const device = trackerAmong(await hid().getDevices());
  if (!device)
    throw new InputError(
      message('tracker.hidNotConnected', 'The headphones are not connected. {advice}', { advice: ADVICE }),
    );
  const layout = layoutOf(device.collections, quirks());
  const switchTo = async (isOn: boolean) => {
    for (const [reportId, data] of switchReports(layout, isOn)) await device.sendFeatureReport(reportId, data);
  };
  signal.throwIfAborted();
  try {
    if (!device.opened) await device.open();
  } catch (cause) {
    throw new InputError(
      message(
        'tracker.hidNotOpened',
        'The system did not let the browser open the headphones’ sensor. On a Mac, allow the browser Input Monitoring; on Linux, give yourself access to its hidraw device.',
      ),
      { cause },
    );
  }
  link.onClose(() => device.close());
  signal.throwIfAborted();
  link.onClose(() => switchTo(false));
  const onReport = (event: Event) => {
    const { reportId, data } = event as Event & { reportId: number; data: DataView };
    const report = readHidReport(layout, reportId, data);
    link.read(report?.orientation, event.timeStamp, report?.resetCount);
  };
  device.addEventListener('inputreport', onReport, { signal });
  const onGone = (event: Event) => (event as Event & { device: HidDevice }).device === device && link.drop();
  hid().addEventListener('disconnect', onGone, { signal });
  await switchTo(true);
}

export const findHeadphones: FindDevice = async (mayAsk) => {
  if (mayAsk && !trackerAmong(await hid().getDevices())) {
    const chosen = await hid()
      .requestDevice({ filters: [HEAD_TRACKER_USAGE] })
      .catch((cause) => {
        throw new InputError(
          message(
            'tracker.hidRefused',
            'The browser did not let Auricle look for devices. Allow HID devices for this site, then try again.',
          ),
          { cause },
        );
      });
    if (!trackerAmong(chosen)) {
      throw new InputError(
        message(
          'tracker.hidNoneChosen',
          'No headphones were chosen. {advice} If they are not listed, the system hides their sensor.',
          { advice: ADVICE },
        ),
      );
    }
  }
  return { connect, isSteady: true, advice: ADVICE };
};
