/**
 * The one owner of playback gain. Nothing but the volume control raises it by 6 dB within a second. It never looks at
 * the samples, so music keeps its own dynamics.
 *
 *   music ── scene ── tone ── volume · track · fade · hold-back ──+── headphone correction ── limiter
 *   test sounds ───────────── volume · hold-back ─────────────────┘
 *
 * The filters and a moving source apply their own gains. This stage is told of them, and holds the whole back to match.
 */
import { logFrequenciesHz, responseDb } from '../dsp/filter-design';
import { clamp, dbFromGain, gainFromDb, median } from '../dsp/numbers';
import { RAMP_DB_PER_SECOND, RiseLimit } from './rise-limit';
import type { SignalGraph } from './signal-graph';

/** Each field that is given replaces the last. Times count from when it arrives. */
export interface GainChanges {
  volume?: { gain: number; isByControl: boolean };
  /** Muting is part of the volume control. */
  isMuted?: boolean;
  /** ReplayGain, for the track that starts then. */
  track?: { gainDb: number; inSeconds: number };
  /** Takes music down to silence, and holds it there until it is null. */
  fade?: { fromSeconds: number; toSeconds: number } | null;
  /** What a moving source gains by its distance. */
  sourceDb?: number;
  /** From `filterGainsDb`. */
  toneDb?: number[];
  correctionDb?: number[];
  /** What the stage of an earlier context was still holding back. */
  heldBackDb?: number;
}

/** The bits of what `Renderer.render` returns. */
export const SOUNDED = { music: 1, test: 2 };

const PER_OCTAVE = 24;
/** Where the filters' gains are watched, in each ear. */
const FREQUENCIES_HZ = logFrequenciesHz(30, 16_000, PER_OCTAVE);
const POINT_COUNT = 2 * FREQUENCIES_HZ.length;
/** The bottom of a notch counts as no further than this under the filter's usual level, or removing one would silence all. */
const DEEPEST_DIP_DB = 18;
/** A ramp out of silence starts here, or for the volume at the lowest step of its control. */
const QUIETEST_DB = -60;
const QUIETEST_VOLUME_DB = -80;
const CONTROL_GLIDE_SECONDS = 0.01;
/** Quicker than the renderer's cross-fade, so that the gain is down before a louder filter is in. */
const GLIDE_SECONDS = 0.003;
/** A page knows only roughly when a track ends, so the lower of two tracks' gains covers this much on each side. */
const JOIN_SECONDS = 0.1;
/** After this, music starts anew: it need not climb from the last track's gain, or from the end of a fade. */
const PAUSE_SECONDS = 1;
const ARRIVED = 1e-5;

/** The gains of a pair of filters at the watched frequencies, the left ear's first. */
export function filterGainsDb({ pairs: [ears] }: SignalGraph, sampleRateHz: number): number[] {
  return ears.flatMap(({ taps: [{ gain }], sections = [] }) => {
    const levelDbAt = (hz: number) =>
      dbFromGain(gain) + responseDb(sections, Math.min(hz, 0.45 * sampleRateHz), sampleRateHz);
    const levelsDb = FREQUENCIES_HZ.map(levelDbAt);
    // A narrow peak may lie between two of them, at the angle of its poles.
    for (const [, , , a1, a2] of sections) {
      const hz = (Math.acos(-a1 / (2 * Math.sqrt(a2))) * sampleRateHz) / (2 * Math.PI);
      const nearest = Math.round(PER_OCTAVE * Math.log2(hz / FREQUENCIES_HZ[0]));
      if (nearest in levelsDb) levelsDb[nearest] = Math.max(levelsDb[nearest], levelDbAt(hz));
    }
    const lowestDb = Math.max(QUIETEST_DB, median(levelsDb) - DEEPEST_DIP_DB);
    return levelsDb.map((levelDb) => Math.max(lowestDb, levelDb));
  });
}

const volumeDbOf = (gain: number) => Math.max(QUIETEST_VOLUME_DB, dbFromGain(gain));

/** One of the two paths. */
class Path {
  readonly limit = new RiseLimit(POINT_COUNT);
  gain = 1;
  isGliding = false;
  #control = 1;
  #restDb = 0;

  /** The shares are of the way that is left. */
  glide(control: number, wantedDb: number, controlShare: number, share: number): void {
    const restDb = wantedDb - this.limit.heldBackDb;
    this.isGliding = Math.abs(control - this.#control) + Math.abs(restDb - this.#restDb) > ARRIVED;
    this.#control = this.isGliding ? this.#control + controlShare * (control - this.#control) : control;
    this.#restDb = this.isGliding ? this.#restDb + share * (restDb - this.#restDb) : restDb;
    this.gain = this.#control * gainFromDb(this.#restDb);
  }
}

export class Gains {
  readonly music = new Path();
  readonly test = new Path();
  readonly #now = { isMuted: false, sourceDb: 0, toneDb: [] as number[], correctionDb: [] as number[] };
  #volumeGain = 1;
  /** The part of the volume that the control has set. */
  #controlDb = 0;
  #trackDb = 0;
  #nextTrack: { gainDb: number; inSeconds: number } | undefined;
  #fade: { leftSeconds: number; seconds: number } | undefined;
  /** The track's gain with the fade, when music last sounded. */
  #soundedDb = 0;
  #takenOverDb = 0;
  /** Whole numbers, as counting them allocates nothing. */
  #silentBlocks: number;
  readonly #pauseBlocks: number;
  #hasSounded = false;
  #isBusy = true;

  constructor(private readonly blockSeconds: number) {
    this.#silentBlocks = this.#pauseBlocks = Math.floor(PAUSE_SECONDS / blockSeconds);
  }

  change({ volume, isMuted, track, fade, sourceDb, toneDb, correctionDb, heldBackDb }: GainChanges): void {
    const now = this.#now;
    if (volume?.isByControl) this.#controlDb += volumeDbOf(volume.gain) - volumeDbOf(this.#volumeGain);
    this.#volumeGain = volume?.gain ?? this.#volumeGain;
    if (track) {
      const waits = track.gainDb > this.#trackDb && (track.inSeconds > 0 || this.#silentBlocks === 0);
      this.#nextTrack = { ...track, inSeconds: track.inSeconds + (waits ? JOIN_SECONDS : -JOIN_SECONDS) };
    }
    if (fade !== undefined) {
      this.#fade = fade ? { leftSeconds: fade.toSeconds, seconds: fade.toSeconds - fade.fromSeconds } : undefined;
    }
    now.isMuted = isMuted ?? now.isMuted;
    now.sourceDb = sourceDb ?? now.sourceDb;
    now.toneDb = toneDb ?? now.toneDb;
    now.correctionDb = correctionDb ?? now.correctionDb;
    this.#takenOverDb = heldBackDb ?? this.#takenOverDb;
    this.music.limit.noteChange();
    this.test.limit.noteChange();
    this.#isBusy = true;
  }

  /** Call before each block, with what sounded in the last. Says whether the paths' gains may have changed. */
  advance(sounded: number): boolean {
    if (sounded & SOUNDED.music) this.#silentBlocks = 0;
    else if (this.#silentBlocks < this.#pauseBlocks) this.#silentBlocks++;
    if (!this.#isBusy && (sounded === 0 || this.#isSteady)) return false;
    this.#work(sounded);
    return true;
  }

  get #isSteady(): boolean {
    return this.music.limit.isSteady && this.test.limit.isSteady;
  }

  #work(sounded: number): void {
    const { music, test, blockSeconds } = this;
    const { isMuted, sourceDb, toneDb, correctionDb } = this.#now;
    if (sounded) {
      music.limit.noteHeard(blockSeconds);
      test.limit.noteHeard(blockSeconds);
      this.#hasSounded = true;
    }

    const fadeGain = this.#advanceTimes();
    const volumeDb = volumeDbOf(this.#volumeGain) - this.#controlDb;
    const playingDb = this.#trackDb + Math.max(QUIETEST_DB, dbFromGain(fadeGain));
    for (let at = 0; at < POINT_COUNT; at++) {
      test.limit.wantedDb[at] = volumeDb + (correctionDb[at] ?? 0);
      music.limit.wantedDb[at] = test.limit.wantedDb[at] + playingDb + sourceDb + (toneDb[at] ?? 0);
    }
    const isPaused = this.#silentBlocks === this.#pauseBlocks;
    if (isPaused) music.limit.allow(playingDb - this.#soundedDb);
    if (isPaused || this.#silentBlocks === 0) this.#soundedDb = playingDb;
    if (this.#takenOverDb > 0) music.limit.takeOver(this.#takenOverDb);
    this.#takenOverDb = 0;
    const releaseDb = sounded ? RAMP_DB_PER_SECOND * blockSeconds : 0;
    music.limit.hold(isPaused ? Number.POSITIVE_INFINITY : releaseDb);
    test.limit.hold(releaseDb);

    const control = this.#volumeGain > 0 && !isMuted ? gainFromDb(this.#controlDb) : 0;
    const controlShare = this.#hasSounded ? 1 - Math.exp(-blockSeconds / CONTROL_GLIDE_SECONDS) : 1;
    const share = this.#hasSounded ? 1 - Math.exp(-blockSeconds / GLIDE_SECONDS) : 1;
    music.glide(fadeGain === 0 ? 0 : control, volumeDb + playingDb, controlShare, share);
    test.glide(control, volumeDb, controlShare, share);
    const isChanging = this.#nextTrack !== undefined || this.#fade !== undefined || music.isGliding || test.isGliding;
    this.#isBusy = isChanging || !(isPaused || this.#isSteady);
  }

  /** Returns the fade's gain. Squared, a fade sounds even. */
  #advanceTimes(): number {
    if (this.#nextTrack) {
      this.#nextTrack.inSeconds -= this.blockSeconds;
      if (this.#nextTrack.inSeconds <= 0) {
        this.#trackDb = this.#nextTrack.gainDb;
        this.#nextTrack = undefined;
        this.music.limit.noteChange();
      }
    }
    if (!this.#fade) return 1;
    this.#fade.leftSeconds -= this.blockSeconds;
    return clamp(this.#fade.leftSeconds / this.#fade.seconds, 0, 1) ** 2;
  }
}
