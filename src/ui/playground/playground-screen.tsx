import { effect, signal } from '@preact/signals';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import {
  FARTHEST_M,
  NEAREST_M,
  PATHS,
  type PathName,
  positionOf,
  type SoundName,
  type Spot,
} from '../../core/music/playground';
import { engine } from '../../platform/audio/engine';
import { loopSound } from '../../platform/audio/playground-sound';
import { mode, startSound } from '../../platform/audio/sound';
import { numberText, t, tAs } from '../../platform/language/words';
import { isPaused } from '../../platform/player/now-playing';
import { pauseMusic, playMusic } from '../../platform/player/player';
import { keepTracking, resumeTracking } from '../../platform/sensors/tracker';
import { ModeSwitch } from '../compare/mode-switch';
import { Button, Details, Notice, Screen, Segmented, Slider, useTask } from '../kit';
import { routes } from '../routes/routes';
import { NarrowBandNotice } from '../sound/narrow-band';
import { sidewaysText } from '../stage/words';
import { MapFromAbove, MapOfHeight } from './maps';
import './playground.css';

const LAP_MS = 10_000;
const STEP_MS = 16;

const SOUNDS: { value: SoundName | 'music'; label: string }[] = [
  { value: 'shaker', label: tAs('percussion', 'Shaker') },
  { value: 'mallets', label: tAs('percussion', 'Mallets') },
  { value: 'breeze', label: t('Breeze') },
  { value: 'music', label: t('Music') },
];

const MOVEMENTS: { value: PathName | undefined; label: string }[] = [
  { value: undefined, label: tAs('how a sound moves', 'Drag') },
  { value: 'circle', label: tAs('how a sound moves', 'Circle') },
  { value: 'overhead', label: tAs('how a sound moves', 'Overhead') },
  { value: 'flyBy', label: tAs('how a sound moves', 'Fly-by') },
];

const spot = signal<Spot>({ azimuthDeg: 40, elevationDeg: 0, distanceM: 1.5 });

let lapStartMs = 0;

function followPath(name: PathName, isHeard: boolean): () => void {
  const timer = setInterval(() => {
    if (document.hidden && !isHeard) return;
    spot.value = PATHS[name]((2 * Math.PI * (performance.now() - lapStartMs)) / LAP_MS);
  }, STEP_MS);
  return () => clearInterval(timer);
}

/** Whatever plays comes from the spot while the screen is open, and from the loudspeakers again afterwards. */
function playFromSpot(): () => void {
  const dispose = effect(() => engine.setSource(positionOf(spot.value)));
  return () => {
    dispose();
    engine.setSource(undefined);
  };
}

function heightText(elevationDeg: number): string {
  if (elevationDeg === 0) return t('ear level');
  const degrees = Math.abs(elevationDeg);
  return elevationDeg > 0 ? t('{degrees}° up', { degrees }) : t('{degrees}° down', { degrees });
}

interface Moving {
  onMove(change: Partial<Spot>): void;
}

function Maps(props: Moving & { isSounding: boolean }) {
  return (
    <div class="playground-maps">
      <MapFromAbove spot={spot.value} {...props} />
      <MapOfHeight spot={spot.value} {...props} />
    </div>
  );
}

function SpotSliders({ onMove }: Moving) {
  const { azimuthDeg, elevationDeg, distanceM } = spot.value;
  return (
    <>
      <Slider
        label={t('Direction')}
        min={-180}
        max={180}
        step={5}
        value={Math.round(-azimuthDeg)}
        format={(rightDeg) => sidewaysText(-rightDeg)}
        onInput={(rightDeg) => onMove({ azimuthDeg: -rightDeg })}
      />
      <Slider
        label={t('Height')}
        min={-90}
        max={90}
        step={5}
        value={Math.round(elevationDeg)}
        format={heightText}
        onInput={(upDeg) => onMove({ elevationDeg: upDeg })}
      />
      <Slider
        label={t('Distance')}
        min={NEAREST_M}
        max={FARTHEST_M}
        step={0.1}
        value={distanceM}
        format={(metres) => `${numberText(metres, 1)} m`}
        onInput={(metres) => onMove({ distanceM: metres })}
      />
    </>
  );
}

export default function PlaygroundScreen() {
  const [chosen, setChosen] = useState<SoundName | 'music'>('shaker');
  const [isLooping, setIsLooping] = useState(false);
  const [path, setPath] = useState<PathName>();
  const starting = useTask();
  // Music can also be started from the mini player or the lock screen, and then it takes over.
  const hasMusic = !isPaused.value;
  const sound = hasMusic ? 'music' : chosen;
  const isSounding = hasMusic || isLooping;

  useEffect(playFromSpot, []);
  useEffect(keepTracking, []);
  // Not a passive effect, which would stop the path too late and let it undo the drag that ended it.
  useLayoutEffect(() => path && followPath(path, isSounding), [path, isSounding]);
  useEffect(() => (isLooping && sound !== 'music' ? loopSound(sound) : undefined), [isLooping, sound]);
  useEffect(() => {
    if (!hasMusic) return;
    setChosen('music');
    setIsLooping(false);
  }, [hasMusic]);

  function start(name: typeof chosen) {
    setChosen(name);
    if (name === 'music') return playMusic();
    pauseMusic();
    resumeTracking();
    starting.run(() => startSound().then(() => setIsLooping(true)));
  }

  function stop() {
    pauseMusic();
    setIsLooping(false);
  }

  function startPath(name: PathName | undefined) {
    lapStartMs = performance.now();
    setPath(name);
  }

  function move(change: Partial<Spot>) {
    setPath(undefined);
    spot.value = { ...spot.peek(), ...change };
  }

  const action = (
    <Button
      kind="primary"
      icon={isSounding ? 'pause' : 'play'}
      busy={starting.busy}
      onClick={isSounding ? stop : () => start(sound)}
    >
      {isSounding ? t('Stop the sound') : t('Start the sound')}
    </Button>
  );
  return (
    <Screen
      title={t('Playground')}
      back={routes.lab()}
      figure={<Maps isSounding={isSounding} onMove={move} />}
      actions={action}
    >
      {starting.error && <Notice tone="error">{starting.error}</Notice>}
      <NarrowBandNotice />
      <Segmented label={t('Movement')} value={path} options={MOVEMENTS} onChange={startPath} />
      <Segmented label={tAs('one sound that is played', 'Sound')} value={sound} options={SOUNDS} onChange={start} />
      <ModeSwitch offersAll />
      {mode.value === 'plain' && <Notice>{t('In plain stereo the sound stays in the middle of your head.')}</Notice>}
      <Details summary={t('Place it with sliders')}>
        <SpotSliders onMove={move} />
      </Details>
    </Screen>
  );
}
