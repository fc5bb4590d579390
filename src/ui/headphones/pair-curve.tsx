import { useMemo } from 'preact/hooks';
import { withCorrection } from '../../core/headphones/level';
import type { Tone } from '../../core/scene/equaliser';
import { type Headphones, wornHeadphones } from '../../platform/audio/headphone-pairs';
import { ownEqOf, wornCorrection } from '../../platform/audio/headphones';
import { t } from '../../platform/language/words';
import { EqChart } from './eq-chart';

type Props = Pick<Tone, 'bassDb' | 'trebleDb'> & { pair?: Headphones };

/** A pair's EQ. The worn pair's has what was learnt or measured about it too. */
export function PairCurve({ pair, ...tone }: Props) {
  const correction = pair?.id === wornHeadphones.value?.id ? wornCorrection.value : undefined;
  const own = useMemo(() => ownEqOf(pair).eq, [pair?.eqText, pair?.device]);
  const eq = useMemo(() => withCorrection(own, correction), [own, correction]);
  if (!correction) return <EqChart tone={{ ...tone, eq }} />;
  const [replacing, faint] = pair?.preset
    ? [t('Measured on your head: this replaces the preset.'), t('The faint line is the preset alone.')]
    : [t('Measured on your head: this replaces their own EQ.'), t('The faint line is their own EQ alone.')];
  const measured = own ? replacing : t('Measured on your head.');
  const source = correction.isMeasured
    ? measured
    : t('Includes what tuning learnt about these headphones on your ears.');
  return (
    <EqChart tone={{ ...tone, eq }} against={own && { ...tone, eq: own }}>
      {source} {own && faint}
    </EqChart>
  );
}
