import { InputError } from '../../../core/formats/input-error';
import { message } from '../../../core/formats/message';
import {
  applyMrHeadTracker,
  NEW_MR_HEAD_TRACKER,
  readMrHeadTracker,
  readSupperware,
  SUPPERWARE,
} from '../../../core/pose/trackers/midi';
import type { FindDevice, Link } from './link';

const ADVICE = message('tracker.midiAdvice', 'Plug it in, and close any other program that uses it.');
const MR_HEAD_TRACKER_NAME = /mr ?head ?tracker|teensy/i;
/** The numbers of one reading come as separate messages, well within this. */
const BURST_MS = 4;

async function accessWith(options: MIDIOptions): Promise<MIDIAccess> {
  try {
    return await navigator.requestMIDIAccess(options);
  } catch (cause) {
    throw new InputError(
      message(
        'tracker.midiRefused',
        'Auricle was not allowed to use MIDI devices. Plug the tracker in, allow MIDI for this site, then try again.',
      ),
      { cause },
    );
  }
}

async function openPort<Port extends MIDIPort>(
  ports: ReadonlyMap<string, Port>,
  isWanted: (name: string) => boolean,
  link: Link,
): Promise<Port> {
  const port = [...ports.values()].find(({ name, state }) => state === 'connected' && isWanted(name ?? ''));
  if (!port)
    throw new InputError(
      message('tracker.midiMissing', 'The tracker is not among the MIDI devices. {advice}', { advice: ADVICE }),
    );
  link.onClose(() => port.close());
  await port.open();
  link.signal.throwIfAborted();
  port.addEventListener('statechange', () => port.state === 'disconnected' && link.drop(), { signal: link.signal });
  return port;
}

function listen(input: MIDIInput, { signal }: Link, take: (message: Uint8Array, timeMs: number) => void): void {
  input.addEventListener('midimessage', ({ data, timeStamp }) => data && take(data, timeStamp), { signal });
}

export const findSupperware: FindDevice = async () => {
  const access = await accessWith({ sysex: true });
  const isWanted = (name: string) => /head ?tracker|supperware/i.test(name) && !MR_HEAD_TRACKER_NAME.test(name);
  return {
    isSteady: true,
    advice: ADVICE,
    async connect(link) {
      listen(await openPort(access.inputs, isWanted, link), link, (message, timeMs) =>
        link.read(readSupperware(message), timeMs),
      );
      const output = await openPort(access.outputs, isWanted, link);
      link.onClose(() => output.send(SUPPERWARE.stop));
      output.send(SUPPERWARE.start);
    },
  };
};

export const findMrHeadTracker: FindDevice = async () => {
  const access = await accessWith({});
  // It is home-made, so it may have any name.
  const isWanted = (name: string) => MR_HEAD_TRACKER_NAME.test(name) || access.inputs.size === 1;
  return {
    isSteady: false,
    advice: ADVICE,
    async connect(link) {
      let state = NEW_MR_HEAD_TRACKER;
      let isInBurst = false;
      listen(await openPort(access.inputs, isWanted, link), link, (message, timeMs) => {
        state = applyMrHeadTracker(state, message);
        if (isInBurst) return;
        isInBurst = true;
        setTimeout(() => {
          isInBurst = false;
          const reading = readMrHeadTracker(state);
          link.read(reading?.orientation, timeMs, reading?.isAngles);
        }, BURST_MS);
      });
    },
  };
};
