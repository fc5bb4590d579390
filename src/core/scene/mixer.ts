import type { HrtfSet } from '../hrtf/hrtf-set';
import { correctionGraph, toneGraph } from './equaliser';
import type { Changes } from './renderer';
import { loudspeakerScene, plainScene, pointScene, roomOf } from './scene';
import type { Mode, Sound } from './settings';

export interface Mix extends Sound {
  mode: Mode;
  /** Whether everything plays from the one moving source. */
  fromPoint: boolean;
  /** Moving sources that play beside the loudspeakers. */
  sourceCount?: number;
  tables: { personal?: HrtfSet; average?: HrtfSet };
}

/**
 * Loudspeakers give a loud master back the peaks that its mastering took off. With this much room in every mode the
 * limiter seldom has to take them off again, which would leave the loudspeakers quieter than Plain.
 */
export const HEADROOM_DB = 3;

const SCENE_KEYS = [
  'mode',
  'fromPoint',
  'sourceCount',
  'room',
  'ownRoom',
  'roomAmount',
  'speakerAngleDeg',
  'speakerDistanceM',
] as const;

const tableOf = ({ mode, tables }: Mix) => (mode === 'average' ? tables.average : tables.personal);

/** Designs only the parts that differ. Until a mode's table is there, the sound is plain. */
export function changesBetween(before: Mix | undefined, mix: Mix, sampleRateHz: number): Changes {
  const differs = (...keys: (keyof Mix)[]) => !before || keys.some((key) => before[key] !== mix[key]);
  const table = tableOf(mix);
  const changes: Changes = {};
  if (table && table !== (before && tableOf(before))) changes.table = table;
  const responsesOf = (one: Mix) => roomOf(one, sampleRateHz)?.convolved?.responses;
  const responses = responsesOf(mix);
  if (responses && responses !== (before && responsesOf(before))) changes.responses = responses;
  if (changes.table || differs(...SCENE_KEYS)) {
    if (!table || mix.mode === 'plain') changes.scene = plainScene(sampleRateHz, table);
    else changes.scene = mix.fromPoint ? pointScene(table, mix) : loudspeakerScene(table, mix, mix.sourceCount);
  }
  if (differs('bassDb', 'trebleDb', 'balanceDb')) changes.tone = toneGraph(mix, sampleRateHz, HEADROOM_DB);
  if (differs('eq')) changes.correction = correctionGraph(mix.eq, sampleRateHz);
  return changes;
}
