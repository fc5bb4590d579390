import { InputError } from '../../../core/formats/input-error';
import { type Message, message } from '../../../core/formats/message';
import { readWavesNx, readWitMotion, WAVES_NX, WIT_MOTION } from '../../../core/pose/trackers/bluetooth';
import { wait } from '../../device/wait';
import type { FindDevice, Link } from './link';

/** The parts of Web Bluetooth that are used. TypeScript has no types for it. */
interface Characteristic extends EventTarget {
  value: DataView;
  startNotifications(): Promise<unknown>;
  writeValue(bytes: Uint8Array): Promise<void>;
}

interface BluetoothDevice extends EventTarget {
  gatt: {
    connect(): Promise<unknown>;
    disconnect(): void;
    getPrimaryService(id: string): Promise<{ getCharacteristic(id: string): Promise<Characteristic> }>;
  };
}

type Bluetooth = { requestDevice(options: object): Promise<BluetoothDevice> };

interface Protocol {
  service: string;
  readings: string;
  commands: string;
  namePrefix: string;
  advice: Message;
  /** Makes the reader of one connection's packets. */
  reader(link: Link): (packet: DataView, timeMs: number) => void;
  begin(send: (bytes: number[]) => Promise<void>, link: Link): Promise<void>;
}

async function choose({ service, namePrefix, advice }: Protocol): Promise<BluetoothDevice> {
  const { bluetooth } = navigator as Navigator & { bluetooth: Bluetooth };
  try {
    return await bluetooth.requestDevice({
      filters: [{ namePrefix }, { services: [service] }],
      optionalServices: [service],
    });
  } catch (error) {
    throw new InputError(
      (error as Error).name === 'NotFoundError'
        ? message('tracker.noneChosen', 'No tracker was chosen. Check that Bluetooth is on. {advice}', { advice })
        : message(
            'tracker.bluetoothRefused',
            'The browser did not let Auricle look for Bluetooth devices. Allow that for this site, then try again.',
          ),
      { cause: error },
    );
  }
}

function finderFor(protocol: Protocol): FindDevice {
  let chosen: BluetoothDevice | undefined;
  return async (mayAsk) => {
    if (!chosen && !mayAsk)
      throw new InputError(message('tracker.chooseAgain', 'Start head tracking again, and choose your tracker.'));
    chosen ??= await choose(protocol);
    const device = chosen;
    return {
      isSteady: true,
      advice: protocol.advice,
      forget() {
        chosen = undefined;
      },
      async connect(link) {
        const { signal } = link;
        // This also ends an attempt that is still waiting for the device.
        link.onClose(() => device.gatt.disconnect());
        await device.gatt.connect();
        device.addEventListener('gattserverdisconnected', link.drop, { signal });
        const service = await device.gatt.getPrimaryService(protocol.service);
        // One at a time, as Android refuses a second request while the first runs.
        const readings = await service.getCharacteristic(protocol.readings);
        const commands = await service.getCharacteristic(protocol.commands);
        const read = protocol.reader(link);
        readings.addEventListener('characteristicvaluechanged', ({ timeStamp }) => read(readings.value, timeStamp), {
          signal,
        });
        await readings.startNotifications();
        signal.throwIfAborted();
        await protocol.begin((bytes) => commands.writeValue(Uint8Array.from(bytes)), link);
      },
    };
  };
}

export const findWitMotion = finderFor({
  ...WIT_MOTION,
  namePrefix: 'WT',
  advice: message('tracker.witMotionAdvice', 'Switch it on, and close any other app that uses it.'),
  reader(link) {
    let before: Uint8Array = new Uint8Array();
    return ({ buffer, byteOffset, byteLength }, timeMs) => {
      const { rest, orientation } = readWitMotion(before, new Uint8Array(buffer, byteOffset, byteLength));
      before = rest;
      link.read(orientation, timeMs);
    };
  },
  async begin(send, { signal }) {
    await send(WIT_MOTION.unlock);
    await wait(WIT_MOTION.unlockMs, signal);
    if (!signal.aborted) await send(WIT_MOTION.at50Hz);
  },
});

export const findWavesNx = finderFor({
  ...WAVES_NX,
  namePrefix: 'Nx Tracker',
  advice: message('tracker.wavesAdvice', 'It sleeps when it is still: press its button.'),
  reader: (link) => (packet, timeMs) => link.read(readWavesNx(packet), timeMs),
  begin(send, link) {
    link.onClose(() => send(WAVES_NX.stop));
    return send(WAVES_NX.start);
  },
});
