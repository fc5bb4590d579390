import type { Profile } from './profile';

/** Names a JSON value by its content (32-bit FNV-1a), so that a draft can refer to it without holding a copy. */
export function fingerprintOf(value: unknown): number {
  const text = JSON.stringify(value ?? null);
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash >>> 0;
}

/** Changes with anything that shapes the ears. Answers given through two different ones cannot be scored together. */
export function earsFingerprintOf({ model, ears, head, listening, trims, measured }: Profile): number {
  return fingerprintOf([model, ears, head, listening, trims, measured]);
}
