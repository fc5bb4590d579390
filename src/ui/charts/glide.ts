import { useEffect, useRef, useState } from 'preact/hooks';

const GLIDE_MS = 350;

/** Follows rows of numbers smoothly. A row that changes its length jumps. */
export function useGlide(target: number[][], isOn = true): number[][] {
  const shown = useRef(target);
  const [, redraw] = useState(0);
  const glides = isOn && !matchMedia('(prefers-reduced-motion: reduce)').matches;

  useEffect(() => {
    if (!glides) return;
    const from = shown.current;
    const startMs = performance.now();
    let frame = requestAnimationFrame(function advance() {
      const left = (1 - Math.min(1, (performance.now() - startMs) / GLIDE_MS)) ** 3;
      shown.current = target.map((row, at) =>
        row.length === from[at]?.length ? row.map((value, index) => value + left * (from[at][index] - value)) : row,
      );
      redraw(left + startMs);
      if (left > 0) frame = requestAnimationFrame(advance);
    });
    return () => cancelAnimationFrame(frame);
  }, [glides && target.join(';')]);

  if (!glides) shown.current = target;
  return shown.current;
}
