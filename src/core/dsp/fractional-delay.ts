export const DELAY_KERNEL_LENGTH = 8;

/** The kernel needs this much room ahead of its centre, so every delay is longer than asked by this much. */
export const DELAY_LATENCY_SAMPLES = DELAY_KERNEL_LENGTH / 2 - 1;

/** A windowed sinc that delays by DELAY_LATENCY_SAMPLES + `fraction` (0 to 1), with a gain of 1 at 0 Hz. */
export function delayKernel(fraction: number): Float64Array {
  const kernel = new Float64Array(DELAY_KERNEL_LENGTH);
  let total = 0;
  for (let tap = 0; tap < DELAY_KERNEL_LENGTH; tap++) {
    const offset = tap - DELAY_LATENCY_SAMPLES - fraction;
    const sinc = Math.abs(offset) < 1e-9 ? 1 : Math.sin(Math.PI * offset) / (Math.PI * offset);
    kernel[tap] = sinc * (0.54 + 0.46 * Math.cos((Math.PI * offset) / (DELAY_KERNEL_LENGTH / 2 + 0.25)));
    total += kernel[tap];
  }
  for (let tap = 0; tap < DELAY_KERNEL_LENGTH; tap++) kernel[tap] /= total;
  return kernel;
}
