/** The hearing model, off the main thread. */

import { message } from '../../core/formats/message';
import type { Direction, Side } from '../../core/geometry/direction';
import type { EarPicture } from '../../core/hrtf/ear-picture';
import type { HrtfSet } from '../../core/hrtf/hrtf-set';
import type { HeadphoneCorrection } from '../../core/profile/headphone-correction';
import type { Profile } from '../../core/profile/profile';
import type { Probe } from '../../core/tuning/trials';
import type { TuningReport } from '../../core/tuning/tuning';
import { logged } from '../errors/log';
import { workerBridge } from './bridge';
import { kept } from './kept';
import type { ModelWorker } from './model.worker';

const HRTF_SETS_KEPT = 4;

const hrtfSets = new Map<string, Promise<HrtfSet>>();

const ask = workerBridge<ModelWorker>(
  () => new Worker(new URL('./model.worker.ts', import.meta.url), { type: 'module' }),
  message('worker.noModel', 'The hearing model did not load. Check the connection and try again.'),
);

export const hrtfSetKeyOf = (profile: Profile, sampleRateHz: number): string =>
  JSON.stringify([sampleRateHz, { ...profile, name: '' }]);

/**
 * The set is shared between callers: copy it before changing or transferring it. It is derived unless `findCopy`
 * gives it.
 */
export function hrtfSetFor(
  profile: Profile,
  sampleRateHz: number,
  findCopy?: () => Promise<HrtfSet | undefined>,
): Promise<HrtfSet> {
  const derive = () => ask((model) => model.hrtfSet(profile, sampleRateHz));
  const find = async () => (await findCopy?.().catch(logged('reading a stored HRTF set'))) ?? derive();
  return kept(hrtfSets, HRTF_SETS_KEPT, hrtfSetKeyOf(profile, sampleRateHz), find);
}

export function pictureFor(profile: Profile, side: Side): Promise<EarPicture> {
  return ask((model) => model.picture(profile, side));
}

/** The sound of the next listening trial, given the profile's trials so far. */
export function nextProbeFor(profile: Profile, seed: number, pairId?: string): Promise<Probe> {
  return ask((model) => model.nextProbe(profile, seed, pairId));
}

/** Where a blind check of this profile should put its trials. */
export function checkDirectionsFor(profile: Profile): Promise<Direction[]> {
  return ask((model) => model.checkDirections(profile));
}

export function tuningReportFor(profile: Profile): Promise<TuningReport> {
  return ask((model) => model.tuningReport(profile));
}

/** `pairId` is empty while no pair is chosen. */
export function headphoneCorrectionFor(profile: Profile, pairId: string): Promise<HeadphoneCorrection | undefined> {
  return ask((model) => model.headphoneCorrection(profile, pairId));
}
