export function signedDbText(levelDb: number): string {
  const rounded = Number(Math.abs(levelDb).toFixed(1));
  return `${rounded === 0 ? '' : levelDb > 0 ? '+' : '−'}${rounded} dB`;
}

export function hertzText(frequencyHz: number): string {
  const rounded = Number(frequencyHz.toPrecision(2));
  return rounded < 1000 ? `${rounded} Hz` : `${rounded / 1000} kHz`;
}
