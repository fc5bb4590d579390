import { type Axes, UNITY_AXES } from '../../core/pose/axes';
import type { Angles } from '../../core/pose/pose';
import { t } from '../../platform/language/words';
import { changeTracking, trackingSettings } from '../../platform/sensors/tracking-sources';
import { Button, Details, rich, Switch } from '../kit';

const REVERSALS: [angle: keyof Angles, label: string][] = [
  ['yawDeg', t('Reverse turning (yaw)')],
  ['pitchDeg', t('Reverse nodding (pitch)')],
  ['rollDeg', t('Reverse tilting (roll)')],
];

function setAxes(osc: Axes | undefined): void {
  const { osc: _, ...others } = trackingSettings.value.axes;
  changeTracking({ axes: osc ? { ...others, osc } : others });
}

export function TrackerOptions({ onTeach }: { onTeach(): void }) {
  const { reversedAngles, axes } = trackingSettings.value;
  const isUnity = JSON.stringify(axes.osc) === JSON.stringify(UNITY_AXES);
  const reverse = (angle: keyof Angles, isReversed: boolean) =>
    changeTracking({
      reversedAngles: [...reversedAngles.filter((other) => other !== angle), ...(isReversed ? [angle] : [])],
    });
  return (
    <>
      <Details summary={t('What to send')}>
        <p>
          {rich(
            t(
              'Run <code>auricle serve --osc 9000</code> and point the tracker at 127.0.0.1, port 9000. Send <code>/ypr</code> in degrees or <code>/quaternion</code> as w, x, y, z, and <code>/xyz</code> in metres if it knows where you are. Any prefix works. x is ahead, y is left and z is up.',
            ),
            { code: (text) => <code translate={false}>{text}</code> },
          )}
        </p>
        <p>
          {t(
            'opentrack’s UDP and OSC outputs, and senders set up for IEM’s SceneRotator, are recognised as they are. None was tried on a real device.',
          )}
        </p>
      </Details>
      <Details summary={t('If it moves the wrong way')}>
        <div class="cluster">
          <Button small onClick={onTeach}>
            {t('Teach it a nod and a turn')}
          </Button>
          {axes.osc && !isUnity && (
            <Button small kind="quiet" onClick={() => setAxes(undefined)}>
              {t('Forget what it learnt')}
            </Button>
          )}
        </div>
        <Switch
          label={t('It sends nvsonic’s Unity preset')}
          checked={isUnity}
          onChange={(isOn) => setAxes(isOn ? UNITY_AXES : undefined)}
        />
        {REVERSALS.map(([angle, label]) => (
          <Switch
            key={angle}
            label={label}
            checked={reversedAngles.includes(angle)}
            onChange={(isOn) => reverse(angle, isOn)}
          />
        ))}
      </Details>
    </>
  );
}
