import { useMemo } from 'preact/hooks';
import { withCorrection } from '../../core/headphones/level';
import type { Tone } from '../../core/scene/equaliser';
import { type Headphones, wornHeadphones } from '../../platform/audio/headphone-pairs';
import { ownEqOf, wornCorrection } from '../../platform/audio/headphones';
import { EqChart } from './eq-chart';

type Props = Pick<Tone, 'bassDb' | 'trebleDb'> & { pair?: Headphones };

/** A pair's EQ. The worn pair's has what was learnt or measured about it too. */
export function PairCurve({ pair, ...tone }: Props) {
  const correction = pair?.id === wornHeadphones.value?.id ? wornCorrection.value : undefined;
  const own = useMemo(() => ownEqOf(pair).eq, [pair?.eqText, pair?.device]);
  const eq = useMemo(() => withCorrection(own, correction), [own, correction]);
  if (!correction) return <EqChart tone={{ ...tone, eq }} />;
  const kind = pair?.preset ? 'the preset' : 'their own EQ';
  const source = correction.isMeasured
    ? `Measured on your head${own ? `: this replaces ${kind}` : ''}.`
    : 'Includes what tuning learnt about these headphones on your ears.';
  return (
    <EqChart tone={{ ...tone, eq }} against={own && { ...tone, eq: own }}>
      {source} {own && `The faint line is ${kind} alone.`}
    </EqChart>
  );
}
