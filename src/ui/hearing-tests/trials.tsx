/** One screen for each test's trials. None is shown once its run is over. */
import { useRef, useState } from 'preact/hooks';
import { clamp } from '../../core/dsp/numbers';
import { type Direction, directionFromSpherical } from '../../core/geometry/direction';
import {
  LOCALISATION_LENGTHS,
  type LocalisationRun,
  nextTarget,
  withPointing,
} from '../../core/hearing-tests/localisation';
import { nextPair, type Pair, type ResolutionRun, SERIES, withJudgement } from '../../core/hearing-tests/resolution';
import { localisationSound, resolutionSound, switched, switchingLoop } from '../../core/hearing-tests/sounds';
import {
  type Adjustment,
  delayUsAt,
  nextAdjustment,
  SLIDER_POSITIONS,
  SWITCHING_LENGTHS,
  type SwitchingRun,
  withSetting,
} from '../../core/hearing-tests/switching';
import type { Profile } from '../../core/profile/profile';
import { randomFor } from '../../core/stimuli/seeds';
import type { Stereo } from '../../core/stimuli/signals';
import { t } from '../../platform/language/words';
import { hrtfSetFor } from '../../platform/workers/model';
import { announce, Button, Slider } from '../kit';
import { Dial } from '../trials/dial';
import { AnswerButton, Beads, FlowScreen, ReplayButton } from '../trials/flow';
import { HeadScene } from '../trials/head-scene';
import { Headphones } from '../trials/headphones';
import { useSound } from '../trials/use-sound';
import { PLANE_NAMES } from './about';

interface Props<Kind> {
  profile: Profile;
  run: Kind;
  onChange(run: Kind): void;
}

/** The paper's form has two circles, for azimuth and for elevation; a phone shows them one after the other. */
export function LocalisationTrial({ profile, run, onChange }: Props<LocalisationRun>) {
  const index = run.trials.length;
  const [first, setFirst] = useState<{ run: LocalisationRun; turnDeg: number } | undefined>(undefined);
  const turnDeg = first?.run === run ? first.turnDeg : undefined;
  const sound = useSound(
    async (rateHz) =>
      localisationSound(
        await hrtfSetFor(profile, rateHz),
        nextTarget(run) as Direction,
        randomFor(run.seed, 'noise', index),
      ),
    index,
  );
  const isBehind = Math.abs(turnDeg ?? 0) > 90;

  function point(angleDeg: number) {
    if (turnDeg === undefined) {
      setFirst({ run, turnDeg: angleDeg });
      announce(t('How high?'));
      return;
    }
    const elevationDeg = isBehind ? 180 - angleDeg : angleDeg;
    onChange(withPointing(run, directionFromSpherical({ azimuthDeg: -turnDeg, elevationDeg })));
  }

  return (
    <FlowScreen
      title={t('Where was it?')}
      sound={sound}
      undo={turnDeg === undefined ? undefined : () => setFirst(undefined)}
      figure={
        turnDeg === undefined ? (
          <Dial view="top" label={t('Which way, from left to right')} sound={sound} onPoint={point} />
        ) : (
          <Dial
            view="side"
            label={t('How high')}
            arcDeg={isBehind ? [90, 270] : [-90, 90]}
            sound={sound}
            onPoint={point}
          />
        )
      }
      actions={<ReplayButton sound={sound} />}
    >
      <Beads index={index} count={LOCALISATION_LENGTHS[run.form]} />
      <h2>{turnDeg === undefined ? t('Which way, seen from above?') : t('And how high?')}</h2>
    </FlowScreen>
  );
}

export function ResolutionTrial({ profile, run, onChange }: Props<ResolutionRun>) {
  const index = run.trials.length;
  const pair = nextPair(run) as Pair;
  const { plane } = SERIES[pair.series];
  const sound = useSound(
    async (rateHz) => resolutionSound(await hrtfSetFor(profile, rateHz), pair, randomFor(run.seed, 'noise', index)),
    index,
    { restMs: 600 },
  );
  return (
    <FlowScreen
      title={PLANE_NAMES[plane]}
      sound={sound}
      figure={<HeadScene view={plane === 'azimuth' ? 'top' : 'side'} isSounding={sound.isPlaying} />}
      actions={<ReplayButton sound={sound} />}
    >
      <Beads isSeries index={pair.series} count={SERIES.length} note={t('Not sure? Say one.')} />
      <div class="listen-choices listen-low">
        {[false, true].map((heardTwo) => (
          <AnswerButton
            key={heardTwo}
            kind="primary"
            sound={sound}
            onAnswer={() => onChange(withJudgement(run, heardTwo))}
          >
            {heardTwo ? t('Two places') : t('One place')}
          </AnswerButton>
        ))}
      </div>
    </FlowScreen>
  );
}

/** The paper's silence between stimuli. */
const SWITCHING_REST_MS = 2000;

export function SwitchingTrial(props: Props<SwitchingRun>) {
  return <Adjusting key={props.run.trials.length} {...props} />;
}

function Adjusting({ profile, run, onChange }: Props<SwitchingRun>) {
  const index = run.trials.length;
  const adjustment = nextAdjustment(run) as Adjustment;
  const { stimulus } = adjustment;
  const [position, setPosition] = useState(adjustment.startPosition);
  const [restUntilMs] = useState(Date.now() + (index > 0 ? SWITCHING_REST_MS : 0));
  const loops = useRef(new Map<number, Stereo>());
  // Keyed by position, not by delay, so that the sound is remade outside the frame too and does not betray its ends.
  const sound = useSound(
    async (rateHz) => {
      const table = await hrtfSetFor(profile, rateHz);
      const loop = loops.current.get(rateHz) ?? switchingLoop(table, stimulus, randomFor(run.seed, 'noise', index));
      loops.current.set(rateHz, loop);
      await new Promise((resolve) => setTimeout(resolve, restUntilMs - Date.now()));
      return switched(loop, delayUsAt(adjustment, position), stimulus.switchRateHz, rateHz);
    },
    position,
    { loop: true },
  );
  const moveBy = (count: number) => setPosition(clamp(position + count, 0, SLIDER_POSITIONS - 1));
  const waveCount = sound.isPlaying ? 3 : 0;
  return (
    <FlowScreen
      title={t('Find the clicks')}
      sound={sound}
      figure={<Headphones waves={[waveCount, waveCount]} />}
      actions={
        <AnswerButton kind="primary" sound={sound} onAnswer={() => onChange(withSetting(run, position))}>
          {t('I can just hear them')}
        </AnswerButton>
      }
    >
      <Beads
        index={index}
        count={SWITCHING_LENGTHS[run.form]}
        note={t('Find the lowest place where it still clicks.')}
      />
      <div class="stack listen-low">
        <Slider label={t('Clicks')} value={position} min={0} max={SLIDER_POSITIONS - 1} onInput={setPosition} />
        <div class="listen-choices">
          <Button small onClick={() => moveBy(-1)}>
            {t('A little less')}
          </Button>
          <Button small onClick={() => moveBy(1)}>
            {t('A little more')}
          </Button>
        </div>
      </div>
    </FlowScreen>
  );
}
