/** The sound is a source in the renderer, not a test sound, so that it stays in its place when the head turns. */

import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { sphericalFromDirection } from '../../core/geometry/direction';
import { positionOf } from '../../core/music/playground';
import {
  directionOfPlace,
  FOUND_WITHIN_DEG,
  type Place,
  PRACTICE_SOUNDS,
  type PracticeRound,
  practiceMissDeg,
  practicePlaces,
} from '../../core/walkthrough/practice';
import { engine } from '../../platform/audio/engine';
import { loopSound } from '../../platform/audio/playground-sound';
import { startSound } from '../../platform/audio/sound';
import { t } from '../../platform/language/words';
import { isTracking, keepTracking, recentre } from '../../platform/sensors/tracker';
import { Button, Segmented } from '../kit';
import { Dial, directionInWords } from '../trials/dial';
import { Beads, FlowScreen, ReplayButton } from '../trials/flow';
import { HeadScene, Mark } from '../trials/head-scene';
import type { Sound } from '../trials/use-sound';

const DISTANCE_M = 1.5;
/** The source glides to its new place in this silence, where the way that it went cannot give it away. */
const REST_MS = 400;
/** A phone left lying does not count as practice. */
const LONGEST_TURN_SECONDS = 60;

/** Loops the shaker at a place, starting afresh whenever the place or `turn` changes. */
function useSoundAt(place: Place, turn: string): Sound {
  const [state, setState] = useState<{ begunKey?: string; error?: unknown }>({});
  const [attempt, setAttempt] = useState(0);
  const key = `${turn} ${place.angleDeg}`;
  useLayoutEffect(() => {
    const release = engine.override({ mode: 'personal', room: 'off' });
    return () => {
      release();
      engine.setSource(undefined);
    };
  }, []);
  useLayoutEffect(() => {
    let isWanted = true;
    let stop: (() => void) | undefined;
    engine.setSource(positionOf({ ...sphericalFromDirection(directionOfPlace(place)), distanceM: DISTANCE_M }));
    Promise.all([startSound(), new Promise((resolve) => setTimeout(resolve, REST_MS))]).then(
      () => {
        if (!isWanted) return;
        stop = loopSound('shaker');
        setState({ begunKey: key });
      },
      (error) => isWanted && setState({ error }),
    );
    return () => {
      isWanted = false;
      stop?.();
    };
  }, [key, attempt]);
  const hasBegun = state.begunKey === key;
  return {
    hasBegun,
    isPlaying: hasBegun,
    error: state.error,
    replay: () => setAttempt(attempt + 1),
    heardSeconds: () => undefined,
  };
}

export function PracticeGame({ seed, onFinish }: { seed: number; onFinish(round: PracticeRound): void }) {
  const places = useMemo(() => practicePlaces(seed), [seed]);
  const [missesDeg, setMissesDeg] = useState<number[]>([]);
  const [answerDeg, setAnswerDeg] = useState<number | undefined>(undefined);
  const [hearsAnswer, setHearsAnswer] = useState(false);
  const tally = useRef({ seconds: 0, sinceMs: performance.now(), isTracked: false });
  useEffect(keepTracking, []);

  const index = missesDeg.length;
  const place = places[index];
  const view = place.ring === 'over' ? 'side' : 'top';
  const isRevealed = answerDeg !== undefined;
  const sound = useSoundAt(
    isRevealed && hearsAnswer ? { ...place, angleDeg: answerDeg } : place,
    `${index} ${isRevealed}`,
  );
  const beads = (note: string) => <Beads index={index} count={PRACTICE_SOUNDS} note={note} />;

  if (!isRevealed) {
    const label =
      view === 'side'
        ? t('Where the sound is, from below through ahead to behind')
        : t('Where the sound is, around you');
    return (
      <FlowScreen
        title={t('Find the sound')}
        sound={sound}
        figure={<Dial key={view} {...{ view, label, sound }} onPoint={setAnswerDeg} />}
        actions={
          isTracking.value ? (
            <Button onClick={recentre}>{t('I’m facing ahead')}</Button>
          ) : (
            <ReplayButton sound={sound} />
          )
        }
      >
        {beads(
          view === 'side'
            ? t('You, from the side. Tap the ring where it is.')
            : t('You, from above. Tap the ring where it is.'),
        )}
      </FlowScreen>
    );
  }

  const missDeg = practiceMissDeg(place, answerDeg);
  const isLast = index + 1 === PRACTICE_SOUNDS;
  function goOn() {
    const { seconds, sinceMs, isTracked } = tally.current;
    tally.current = {
      seconds: seconds + Math.min(LONGEST_TURN_SECONDS, (performance.now() - sinceMs) / 1000),
      sinceMs: performance.now(),
      isTracked: isTracked || isTracking.value,
    };
    const all = [...missesDeg, missDeg];
    if (isLast)
      return onFinish({ seed, isTracked: tally.current.isTracked, seconds: tally.current.seconds, missesDeg: all });
    setMissesDeg(all);
    setAnswerDeg(undefined);
    setHearsAnswer(false);
  }
  return (
    <FlowScreen
      title={
        missDeg <= FOUND_WITHIN_DEG
          ? t('Found it, {degrees}° off', { degrees: missDeg })
          : t('It is here, {degrees}° away', { degrees: missDeg })
      }
      sound={sound}
      figure={
        <div class="listen-dial">
          <div class="listen-dial-face">
            <HeadScene
              view={view}
              label={t('Where the sound is: {direction}', { direction: directionInWords(view, place.angleDeg) })}
            >
              <Mark view={view} angleDeg={answerDeg} kind="pointer" />
              <Mark view={view} angleDeg={place.angleDeg} kind="sound" />
            </HeadScene>
          </div>
        </div>
      }
      actions={
        <Button kind="primary" onClick={goOn}>
          {isLast ? t('See my score') : t('Next sound')}
        </Button>
      }
    >
      {beads(t('Listen again, and picture it there.'))}
      <Segmented
        label={t('Hear it from')}
        hideLabel
        value={hearsAnswer}
        options={[
          { value: false, label: t('Its place') },
          { value: true, label: t('My answer') },
        ]}
        onChange={setHearsAnswer}
      />
    </FlowScreen>
  );
}
