export interface TrackPoint {
  polarDeg: number;
  frequencyHz: number;
  /** One standard deviation either side, where the track is an estimate. */
  bandHz?: [low: number, high: number];
}

/** Up to three tracks, lowest first, each by rising polar angle. */
export type NotchTracks = TrackPoint[][];

/** The median plane of one ear: a row of BIN_COUNT levels for each polar angle. */
export interface SpectrumMap {
  polarsDeg: number[];
  levelsDb: Float32Array[];
}

/** What the app draws of one ear of a profile. */
export interface EarPicture {
  map: SpectrumMap;
  inUse: NotchTracks;
  /** The paper's mapping of the trace alone, if there is one. */
  traced?: NotchTracks;
}
