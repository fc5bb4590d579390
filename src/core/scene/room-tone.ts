/**
 * The tone of loudspeakers in a room. From the front, ears add a rise near 4 kHz and a dip near 8 kHz, and those are
 * the cue for "in front". So the direct sound keeps them, and the room fills in around them, as a real one does.
 * A stereo pair's mid and side signals have their dips in different places, so each has its own filter into the room.
 */
import type { Biquad } from '../dsp/biquad';
import { fitGains } from '../dsp/curve-fit';
import { designSection, type Filter } from '../dsp/filter-design';
import { clamp, gainFromDb, interpolate, mean } from '../dsp/numbers';
import { smoother } from '../dsp/smooth';
import { innerProduct } from '../dsp/vectors';
import type { Convolved, Room } from './rooms';
import { filtered, gainAgainst, musicLevelDb, type Timbre, USUAL_CORRELATION } from './timbre';

/** The ears' mean power at each frequency, where plain stereo has 1. One loudspeaker has no `side`. */
export interface Powers {
  frequenciesHz: number[];
  mid: number[];
  side?: number[];
  room: number[];
}

export interface RoomTone {
  direct: Timbre;
  midFeed: Timbre;
  sideFeed: Timbre;
}

/** The direct sound is corrected in full up to half of this, and not above it. */
const CORRECTED_HZ = 1600;
/** The tone is evened out to this share of the direct sound's power from 500 Hz to 4 kHz, plus the room's. */
const AIM_SHARE = 0.85;
/** No peak of the direct sound passes the aim by more than this, which would be harsh: at 4 kHz, and from 11 kHz. */
const PEAK_PITCHES = [4000, 11_000].map(Math.log);
const HIGHEST_PEAKS_DB = [3.1, 2];
/** A single loudspeaker's peaks may stand this much higher: it has nothing but them to say "in front". */
const SINGLE_PEAK_DB = 1;
/** A dip below CORRECTED_HZ is a cue too, so it is left for the room to fill. */
const LARGEST_BOOST = 1.05;
/** How far the room's spectrum may leave its natural shape, as shares of the power. */
const FILL_RANGE = [0.85, 2];
/** The same, for keeping the tone while the room's share changes. */
const SLACK = 1.6;
const FIT_ROUNDS = 2;

const peak = (frequencyHz: number, q: number): Filter => ({ kind: 'peak', frequencyHz, q, gainDb: 0 });
const shelf = (frequencyHz: number): Filter => ({ kind: 'highShelf', frequencyHz, q: 0.9, gainDb: 0 });
const DIRECT_BANK = [
  shelf(260),
  peak(550, 1),
  peak(1100, 1.6),
  peak(1900, 1.3),
  peak(4000, 1.4),
  peak(7500, 1.4),
  shelf(11_500),
];
const FEED_BANK = [
  shelf(400),
  peak(750, 1),
  peak(1500, 1.3),
  peak(2400, 1.6),
  peak(4200, 1.2),
  peak(8000, 1.2),
  shelf(11_500),
];

/** The bass is kept out of the room, where it would only boom. */
const bassCut = (sampleRateHz: number) =>
  designSection({ kind: 'highPass', frequencyHz: 280, q: 0.6, gainDb: 0 }, sampleRateHz);

/** The room's natural shape, before it fills anything in. */
export function surfaceSections({ trebleDb }: Room, sampleRateHz: number): Biquad[] {
  const treble = designSection({ kind: 'highShelf', frequencyHz: 5000, q: 0.55, gainDb: trebleDb }, sampleRateHz);
  return [bassCut(sampleRateHz), treble];
}

const correctedShare = (frequencyHz: number) => clamp(Math.log2(CORRECTED_HZ / frequencyHz), 0, 1);
const powerDb = (power: number) => 10 * Math.log10(Math.max(power, 1e-9));

/** The power gain of the direct sound, and the room's power with each signal. */
interface Balance {
  direct: number[];
  midRoom: number[];
  sideRoom: number[];
}

function usualBalance({ frequenciesHz, mid, side = mid }: Powers, room: Room, sampleRateHz: number): Balance {
  // Evenly over frequency, as the ratio is measured, and for one loudspeaker, which is half mid and half side.
  const weights = frequenciesHz.map((hz) => (hz >= 500 && hz <= 4000 ? hz : 0));
  const level = (first: number[], second: number[]) => innerProduct(weights, first) + innerProduct(weights, second);
  const ones = mid.map(() => 1);
  const directPower = level(mid, side) / level(ones, ones);
  const roomShare = gainFromDb(-2 * room.drrDb);
  const natural = filtered(frequenciesHz, ones, surfaceSections(room, sampleRateHz), sampleRateHz).map(
    (shape) => shape * roomShare * directPower,
  );
  const aim = directPower * (AIM_SHARE + roomShare);

  const direct = frequenciesHz.map((hz, point) => {
    const even = clamp((aim - natural[point]) / mid[point], 0.1, LARGEST_BOOST * Math.max(1, aim / mid[0]));
    const peakDb = interpolate(PEAK_PITCHES, HIGHEST_PEAKS_DB, Math.log(hz)) + (side === mid ? SINGLE_PEAK_DB : 0);
    const highest = aim * gainFromDb(2 * peakDb);
    return Math.min(even ** correctedShare(hz), highest / (mid[point] + natural[point]));
  });
  const [midDirect, sideDirect] = [mid, side].map((powers) => powers.map((power, point) => power * direct[point]));
  const [midFill, sideFill] = [midDirect, sideDirect].map((powers) =>
    powers.map((power, point) => clamp(aim - power, FILL_RANGE[0] * natural[point], FILL_RANGE[1] * natural[point])),
  );
  const scale = (roomShare * level(midDirect, sideDirect)) / level(midFill, sideFill);
  const [midRoom, sideRoom] = [midFill, sideFill].map((powers) => powers.map((power) => scale * power));
  return { direct, midRoom, sideRoom };
}

const ofMusic = (mid: number, side: number) => ((1 + USUAL_CORRELATION) * mid + (1 - USUAL_CORRELATION) * side) / 2;

/** The same sum at each frequency, with `amount` times the room's pressure. The direct sound keeps its shape if it can. */
function shifted({ frequenciesHz, mid, side = mid }: Powers, usual: Balance, amount: number): Balance {
  const directs = usual.direct.map((gain, point) => gain * ofMusic(mid[point], side[point]));
  const rooms = usual.midRoom.map((power, point) => ofMusic(power, usual.sideRoom[point]));
  const roomShare = gainFromDb(
    2 * (musicLevelDb(frequenciesHz, rooms, 500) - musicLevelDb(frequenciesHz, directs, 500)),
  );
  const overall = (1 + roomShare) / (1 + roomShare * amount ** 2);
  const balance: Balance = { direct: [], midRoom: [], sideRoom: [] };
  directs.forEach((directPower, point) => {
    const total = directPower + rooms[point];
    const exact = (amount ** 2 * total) / (directPower + amount ** 2 * rooms[point]);
    const slack = SLACK ** (1 - correctedShare(frequenciesHz[point]));
    const limited = (share: number) => clamp(share, exact / slack, exact * slack);
    const kept = (total - rooms[point] * limited((total - overall * directPower) / rooms[point])) / directPower;
    const rest = (power: number, room: number) => room * limited(1 + ((1 - kept) * usual.direct[point] * power) / room);
    balance.direct.push(kept * usual.direct[point]);
    balance.midRoom.push(rest(mid[point], usual.midRoom[point]));
    balance.sideRoom.push(rest(side[point], usual.sideRoom[point]));
  });
  return balance;
}

/** Follows `wanted` from `lowestHz` up. The first octave sets the gain. */
function following(
  bank: Filter[],
  frequenciesHz: number[],
  wanted: number[],
  lowestHz: number,
  sampleRateHz: number,
): Timbre {
  const first = frequenciesHz.findIndex((hz) => hz >= lowestHz);
  const [pointsHz, wantedDb] = [frequenciesHz.slice(first), wanted.slice(first).map(powerDb)];
  const lowDb = mean(wantedDb.filter((_, point) => pointsHz[point] < 2 * lowestHz));
  const restDb = wantedDb.map((levelDb) => levelDb - lowDb);
  const usable = bank.filter(({ frequencyHz }) => frequencyHz < 0.4 * sampleRateHz);
  return { gain: gainFromDb(lowDb), sections: fitGains(usable, pointsHz, restDb, sampleRateHz, FIT_ROUNDS) };
}

/** Nothing is evened out: the room plays as measured, and the direct sound takes the measured one's broad tone. */
function exactTone(raw: Powers, exact: NonNullable<Convolved['exact']>, amount: number, sampleRateHz: number) {
  const { frequenciesHz, mid, side } = raw;
  const broad = smoother(frequenciesHz.length, () => 3);
  const ours = broad(side ? mid.map((power, point) => (power + side[point]) / 4) : mid);
  const theirs = broad(frequenciesHz.map((hz) => interpolate(exact.frequenciesHz, exact.direct, hz)));
  const wanted = Array.from(theirs, (power, point) => power / (ours[point] + 1e-9));
  const feed = { gain: amount, sections: [] };
  return { direct: following(DIRECT_BANK, frequenciesHz, wanted, 100, sampleRateHz), midFeed: feed, sideFeed: feed };
}

function evenTone(raw: Powers, room: Room, amount: number, sampleRateHz: number): RoomTone {
  const { frequenciesHz } = raw;
  const smooth = smoother(frequenciesHz.length, () => 1.3);
  const third = (powers: number[]) => Array.from(smooth(powers), (power) => power + 1e-9);
  const powers = { frequenciesHz, mid: third(raw.mid), side: raw.side && third(raw.side), room: third(raw.room) };
  const balance = shifted(powers, usualBalance(powers, room, sampleRateHz), amount);

  const follow = (bank: Filter[], wanted: number[], lowestHz: number) =>
    following(bank, frequenciesHz, wanted, lowestHz, sampleRateHz);
  const uncorrected = filtered(frequenciesHz, powers.room, [bassCut(sampleRateHz)], sampleRateHz);
  const feed = (wanted: number[]): Timbre => {
    const { gain, sections } = follow(
      FEED_BANK,
      wanted.map((power, point) => power / uncorrected[point]),
      150,
    );
    return { gain, sections: [bassCut(sampleRateHz), ...sections] };
  };
  const [direct, midFeed] = [follow(DIRECT_BANK, balance.direct, 50), feed(balance.midRoom)];
  const sideFeed = raw.side ? feed(balance.sideRoom) : midFeed;
  return { direct, midFeed, sideFeed };
}

export function roomTone(raw: Powers, room: Room, amount: number, sampleRateHz: number): RoomTone {
  const { frequenciesHz } = raw;
  const exact = room.convolved?.exact;
  const { direct, midFeed, sideFeed } = exact
    ? exactTone(raw, exact, amount, sampleRateHz)
    : evenTone(raw, room, amount, sampleRateHz);
  const through = ({ gain, sections }: Timbre, heard: number[]) =>
    filtered(frequenciesHz, heard, sections, sampleRateHz).map((power) => gain ** 2 * power);
  const [midDirect, sideDirect] = [raw.mid, raw.side ?? raw.mid].map((heard) => through(direct, heard));
  const [midRoom, sideRoom] = [midFeed, sideFeed].map((timbre) => through(timbre, raw.room));
  const total = midDirect.map((power, point) => ofMusic(power + midRoom[point], sideDirect[point] + sideRoom[point]));
  const gain = gainAgainst(musicLevelDb(frequenciesHz, total));
  const levelled = (timbre: Timbre) => ({ ...timbre, gain: gain * timbre.gain });
  return { direct: levelled(direct), midFeed: levelled(midFeed), sideFeed: levelled(sideFeed) };
}
