import { useEffect, useRef, useState } from 'preact/hooks';
import type { Stereo } from '../../core/stimuli/signals';
import { engine } from '../../platform/audio/engine';
import { startSound } from '../../platform/audio/sound';
import { playTestSound, type TestSound } from '../../platform/audio/stimulus-player';
import { wait } from '../../platform/device/wait';

/** A breath before each trial, which also swallows the second half of a double tap. */
const REST_MS = 250;
/** Lets a moving slider settle, so that not every position on its way is rendered. */
const SETTLE_MS = 30;

export interface Sound {
  /** Whether the present sound has begun, and so may be answered. */
  hasBegun: boolean;
  isPlaying: boolean;
  error: unknown;
  replay(): void;
  /** Undefined in silence. */
  heardSeconds(): number | undefined;
}

interface Options {
  loop?: boolean;
  restMs?: number;
}

/** Plays what `make` gives, and again whenever `key` changes. A loop changes without losing its place. */
export function useSound(
  make: (sampleRateHz: number) => Stereo | Promise<Stereo>,
  key: string | number,
  { loop = false, restMs = loop ? SETTLE_MS : REST_MS }: Options = {},
): Sound {
  const [state, setState] = useState<{ begunKey?: typeof key; isPlaying?: boolean; error?: unknown }>({});
  const playing = useRef<TestSound | undefined>(undefined);
  const turn = useRef(0);

  function stop() {
    playing.current?.stop();
    playing.current = undefined;
  }

  async function play(waitMs: number) {
    const ownTurn = ++turn.current;
    const isLatest = () => turn.current === ownTurn;
    if (!loop) stop();
    try {
      const rested = wait(waitMs);
      await Promise.all([startSound(), loop && rested]);
      if (!isLatest()) return;
      const [stereo] = await Promise.all([make(engine.context.sampleRate), rested]);
      if (!isLatest()) return;
      const sound = playTestSound(stereo, loop, playing.current);
      playing.current = sound;
      setState({ begunKey: key, isPlaying: true });
      await sound.ended;
      if (playing.current !== sound) return;
      playing.current = undefined;
      setState({ begunKey: key });
    } catch (error) {
      if (!isLatest()) return;
      stop();
      setState({ error });
    }
  }

  useEffect(() => {
    play(restMs);
    const stopListening = engine.onRebuild(() => {
      playing.current = undefined;
      play(restMs);
    });
    return () => {
      turn.current++;
      stopListening();
    };
  }, [key]);
  useEffect(() => stop, []);

  const hasBegun = state.begunKey === key;
  return {
    hasBegun,
    isPlaying: state.isPlaying === true && (loop || hasBegun),
    error: state.error,
    replay() {
      stop();
      play(0);
    },
    heardSeconds: () => playing.current?.heardSeconds(),
  };
}

/** Which beat of a sound is being heard, for a picture to follow. */
export function useBeat(sound: Sound, beatSeconds: number): number | undefined {
  const [beat, setBeat] = useState<number | undefined>(undefined);
  useEffect(() => {
    let frame = requestAnimationFrame(function follow() {
      const seconds = sound.heardSeconds();
      setBeat(seconds === undefined ? undefined : Math.floor(seconds / beatSeconds));
      if (sound.isPlaying) frame = requestAnimationFrame(follow);
    });
    return () => cancelAnimationFrame(frame);
  }, [sound.isPlaying, beatSeconds]);
  return beat;
}
