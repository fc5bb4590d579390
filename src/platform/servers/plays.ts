/** Tells a server what is played from it. A play is stored first, so one made offline is reported later. */
import * as v from 'valibot';
import { isOfOneRequest } from '../../core/servers/failure';
import { logged } from '../errors/log';
import { defineDraft } from '../storage/drafts';
import { serverOf } from './accounts';
import { inTurn } from './locks';

/** As Last.fm counts: half of the track, or four minutes. */
const MOST_SECONDS_TO_COUNT = 240;
const PROGRESS_EVERY_SECONDS = 30;
/** A position that runs further ahead of the clock than this was a seek. */
const SLACK_SECONDS = 2;
const MOST_WAITING = 5000;

const playsSchema = v.array(v.object({ songId: v.string(), atMs: v.number(), wasStartReported: v.boolean() }));

export const waitingPlays = (serverId: string) => defineDraft(`server-plays ${serverId}`, playsSchema);

export function sendPlays(serverId: string): Promise<void> {
  const waiting = waitingPlays(serverId);
  return inTurn(`plays ${serverId}`, async () => {
    for (const { songId, atMs, wasStartReported } of (await waiting.load()) ?? []) {
      const server = await serverOf(serverId);
      await server.reportPlayed(songId, atMs, wasStartReported).catch((error) => {
        // One that the server refuses would hold back the rest for ever.
        if (!isOfOneRequest(error)) throw error;
      });
      await waiting.update((plays) => plays?.filter((play) => play.atMs !== atMs || play.songId !== songId));
    }
  });
}

export interface Listening {
  /** Call it whenever the position moves while the track plays. */
  reach(seconds: number): void;
  end(): void;
}

export function startListening(serverId: string, songId: string, durationSeconds: number): Listening {
  const neededSeconds = Math.min(durationSeconds / 2 || MOST_SECONDS_TO_COUNT, MOST_SECONDS_TO_COUNT);
  let last: { seconds: number; atMs: number } | undefined;
  let play: { atMs: number; heardSeconds: number; start: Promise<boolean> } | undefined;

  const tell = (event: 'start' | 'progress' | 'stop', seconds: number): Promise<boolean> =>
    serverOf(serverId)
      .then((server) => server.reportPlaying(songId, event, seconds))
      .then(() => true, logged('reporting what plays', false));

  async function count(atMs: number, start: Promise<boolean>): Promise<void> {
    const counted = { songId, atMs, wasStartReported: await start };
    await waitingPlays(serverId).update((plays = []) => [...plays, counted].slice(-MOST_WAITING));
    await sendPlays(serverId);
  }

  function end(): void {
    if (play && last) tell('stop', last.seconds);
    play = undefined;
  }

  function reach(seconds: number): void {
    const atMs = Date.now();
    const stepSeconds = last ? seconds - last.seconds : 0;
    const isHeard = last && stepSeconds > 0 && stepSeconds <= (atMs - last.atMs) / 1000 + SLACK_SECONDS;
    const isRepeat = play && play.heardSeconds >= neededSeconds && stepSeconds < 0 && seconds < SLACK_SECONDS;
    if (isRepeat) end();
    last = { seconds, atMs };
    if (!isHeard) return;
    play ??= { atMs, heardSeconds: 0, start: tell('start', seconds) };
    const before = play.heardSeconds;
    play.heardSeconds += stepSeconds;
    if (before < neededSeconds && play.heardSeconds >= neededSeconds)
      count(play.atMs, play.start).catch(logged('reporting a play'));
    if (play.heardSeconds % PROGRESS_EVERY_SECONDS < stepSeconds) tell('progress', seconds);
  }
  return { reach, end };
}
