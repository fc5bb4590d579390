import { useEffect, useRef, useState } from 'preact/hooks';
import type { Side } from '../../../core/geometry/direction';
import type { Fault } from '../../../core/recording/faults';
import type { Source } from '../../../core/recording/level-check';
import { openCues } from '../../../platform/audio/cues';
import { pause } from '../../../platform/device/wait';
import { keepScreenOn } from '../../../platform/device/wake-lock';
import { t } from '../../../platform/language/words';
import { type CheckedRig, findLevel } from '../../../platform/microphone/find-level';
import { type Microphone, openMicrophone } from '../../../platform/microphone/microphone';
import { pauseMusic } from '../../../platform/player/player';
import { messageOf } from '../../kit';

interface State {
  isChecking?: boolean;
  /** Only while the microphone is open and its level holds. */
  rig?: CheckedRig;
  fault?: Fault;
  error?: string;
}

export interface Choices {
  deviceId?: string;
  isSwapped: boolean;
  isRoomDry?: boolean;
}

/** The button is at the device, and the listener's place is a metre from the loudspeaker. */
const TAKE_PLACE_MS = 3000;

const CHANGED = t('Something was plugged in or out, so the sound has stopped. Check it again.');
const HIDDEN = t('The microphone was closed while Auricle was out of sight. Check the sound again.');

/** The microphone, from its check until the screen is left or hidden. */
export function useRig(source: Source, ear: Side | undefined) {
  const [state, setState] = useState<State>({});
  const [choices, setChoices] = useState<Choices>({ isSwapped: false });
  const [inputs, setInputs] = useState<Microphone['inputs']>([]);
  const open = useRef<AbortController | undefined>(undefined);
  useEffect(() => () => open.current?.abort(), []);

  function close(next: State = {}): void {
    open.current?.abort();
    setState(next);
  }

  /** Call inside a tap. */
  async function check(change: Partial<Choices> = {}): Promise<void> {
    close({ isChecking: true });
    open.current = new AbortController();
    const { signal: closed } = open.current;
    const { deviceId, ...chosen } = { ...choices, ...change };
    pauseMusic();
    keepScreenOn(closed);
    if (source === 'loudspeaker') openCues(closed);
    document.addEventListener('visibilitychange', () => document.hidden && close({ error: HIDDEN }), {
      signal: closed,
    });
    try {
      const microphone = await openMicrophone(deviceId, closed, () => closed.aborted || close({ error: CHANGED }));
      setChoices({ deviceId: microphone.deviceId, ...chosen });
      setInputs(microphone.inputs);
      const rig = { microphone, ear, ...chosen };
      if (source === 'loudspeaker') await pause(TAKE_PLACE_MS, closed);
      const level = await findLevel(rig, source, closed);
      if ('fault' in level) close(level);
      else setState({ rig: { ...rig, ...level } });
    } catch (error) {
      if (!closed.aborted) close({ error: messageOf(error) });
    }
  }

  return { ...state, choices, inputs, check, close: () => close() };
}

export type RigControl = ReturnType<typeof useRig>;
