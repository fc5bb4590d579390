const SINC_REACH = 16;

/** By a windowed sinc. A sound keeps its level. */
export function resampled(samples: Float32Array, sampleRateHz: number, toHz: number): Float32Array {
  if (toHz === sampleRateHz) return samples;
  const band = Math.min(1, toHz / sampleRateHz);
  const reach = SINC_REACH / band;
  return Float32Array.from({ length: Math.floor((samples.length * toHz) / sampleRateHz) }, (_, index) => {
    const centre = (index * sampleRateHz) / toHz;
    let total = 0;
    for (let at = Math.max(0, Math.ceil(centre - reach)); at < Math.min(samples.length, centre + reach); at++) {
      const angle = Math.PI * band * (at - centre);
      total += samples[at] * (angle === 0 ? 1 : Math.sin(angle) / angle) * Math.cos(angle / (2 * SINC_REACH)) ** 2;
    }
    return band * total;
  });
}
