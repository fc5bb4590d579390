import { useState } from 'preact/hooks';
import { clamp } from '../../core/dsp/numbers';
import { headRadiusMm } from '../../core/profile/head-radius';
import type { Profile } from '../../core/profile/profile';
import { ACROSS_THE_FRONT, centredLoop, pathSound, WIDTH_HOPS, widthSound } from '../../core/walkthrough/sounds';
import { t, tAs } from '../../platform/language/words';
import { hrtfSetFor } from '../../platform/workers/model';
import { Button, Slider } from '../kit';
import { FlowScreen } from '../trials/flow';
import { HeadScene, Mark } from '../trials/head-scene';
import { useSound } from '../trials/use-sound';
import { PathMark } from './path-mark';

export interface Adjustment {
  listening?: Pick<Profile['listening'], 'balanceDb' | 'headRadiusMm'>;
  trims?: Profile['trims'];
}

interface AdjustProps {
  profile: Profile;
  onDone(adjustment: Adjustment): void;
}

export function BalanceStep({ profile, onDone }: AdjustProps) {
  const [balanceDb, setBalanceDb] = useState(profile.listening.balanceDb ?? 0);
  const sound = useSound(centredLoop, 'balance', { loop: true });
  return (
    <FlowScreen
      title={t('Balance')}
      lead={t('If the sound leans to one side, slide it until it sits right between your ears.')}
      figure={
        <HeadScene view="top" isSounding={sound.isPlaying}>
          <Mark view="top" angleDeg={0} kind="target" />
        </HeadScene>
      }
      {...{ sound, balanceDb }}
      actions={
        <Button kind="primary" onClick={() => onDone({ listening: { balanceDb } })}>
          {t('It’s in the middle')}
        </Button>
      }
    >
      <div class="listen-low">
        <Slider
          label={t('Balance')}
          value={balanceDb}
          min={-12}
          max={12}
          step={0.5}
          format={(db) =>
            db === 0
              ? tAs('balance between left and right', 'Even')
              : db < 0
                ? t('{level} dB left', { level: -db })
                : t('{level} dB right', { level: db })
          }
          ends={[t('Left'), t('Right')]}
          onInput={setBalanceDb}
        />
      </div>
    </FlowScreen>
  );
}

const RADIUS_MM = { narrowest: 65, widest: 115 };

export function WidthStep({ profile, onDone }: AdjustProps) {
  const startMm = headRadiusMm(profile);
  const [radiusMm, setRadiusMm] = useState(clamp(Math.round(startMm), RADIUS_MM.narrowest, RADIUS_MM.widest));
  const sound = useSound(
    async (rateHz) => widthSound(await hrtfSetFor(profile, rateHz), radiusMm / startMm),
    radiusMm,
    { loop: true },
  );
  return (
    <FlowScreen
      title={t('Width')}
      lead={t('Slide until the five notes are evenly spaced, and the outer two just reach your ears.')}
      figure={
        <HeadScene view="top">
          {WIDTH_HOPS.directions.slice(0, 5).map(({ lateralDeg }) => (
            <Mark key={lateralDeg} view="top" angleDeg={lateralDeg} kind="target" />
          ))}
          <PathMark view="top" path={WIDTH_HOPS} sound={sound} />
        </HeadScene>
      }
      sound={sound}
      actions={
        <>
          <Button onClick={() => onDone({})}>{t('Can’t tell')}</Button>
          <Button kind="primary" onClick={() => onDone({ listening: { headRadiusMm: radiusMm } })}>
            {t('That’s it')}
          </Button>
        </>
      }
    >
      <div class="listen-low">
        <Slider
          label={t('Width')}
          value={radiusMm}
          min={RADIUS_MM.narrowest}
          max={RADIUS_MM.widest}
          format={(mm) => t('{percent}%', { percent: Math.round((100 * mm) / Math.round(startMm)) })}
          ends={[t('Narrower'), t('Wider')]}
          onInput={setRadiusMm}
        />
      </div>
    </FlowScreen>
  );
}

/** Each setting derives a whole table, so a slider must rest a moment first. */
const TRIM_SETTLE_MS = 120;

export function TrimsStep({ profile, onDone }: AdjustProps) {
  const [trims, setTrims] = useState(profile.trims);
  const sound = useSound(
    async (rateHz) => pathSound(await hrtfSetFor({ ...profile, trims }, rateHz), ACROSS_THE_FRONT),
    JSON.stringify(trims),
    { loop: true, restMs: TRIM_SETTLE_MS },
  );
  return (
    <FlowScreen
      title={t('Height and strength')}
      lead={t('The sound should pass straight ahead of you, level with your eyes.')}
      figure={
        <div class="listen-small">
          <HeadScene view="side" isSounding={sound.isPlaying}>
            <Mark view="side" angleDeg={0} kind="target" />
          </HeadScene>
        </div>
      }
      sound={sound}
      actions={
        <Button kind="primary" onClick={() => onDone({ trims })}>
          {t('Finish')}
        </Button>
      }
    >
      <div class="stack listen-low">
        <Slider
          label={t('Height of the front')}
          value={trims.frontHeightDeg}
          min={-30}
          max={30}
          step={2}
          format={(deg) =>
            deg === 0
              ? t('Unchanged')
              : deg < 0
                ? t('{degrees}° lower', { degrees: -deg })
                : t('{degrees}° higher', { degrees: deg })
          }
          onInput={(frontHeightDeg) => setTrims({ ...trims, frontHeightDeg })}
        />
        <Slider
          label={t('Strength')}
          value={Math.round(100 * trims.cueStrength)}
          min={50}
          max={150}
          step={5}
          format={(percent) => t('{percent}%', { percent })}
          ends={[t('Smoother tone'), t('Sharper places')]}
          onInput={(percent) => setTrims({ ...trims, cueStrength: percent / 100 })}
        />
      </div>
    </FlowScreen>
  );
}
