/** The player with no screens, for playback.spec.ts. */
import { FRONT_POSE, quaternionFromAngles } from '../../../src/core/pose/pose';
import { connect } from '../../../src/core/servers/connect';
import { trackOf } from '../../../src/core/servers/song-track';
import { engine } from '../../../src/platform/audio/engine';
import { speak } from '../../../src/platform/language/words';
import { importFiles } from '../../../src/platform/library/import';
import { openLibrary, showTracks, tracksById } from '../../../src/platform/library/library';
import { emptyReport } from '../../../src/platform/library/report';
import { player } from '../../../src/platform/player/now-playing';
import { startPlayer } from '../../../src/platform/player/player';
import { network, saveAccount } from '../../../src/platform/servers/accounts';

export { engine } from '../../../src/platform/audio/engine';
export { loopSound } from '../../../src/platform/audio/playground-sound';
export { mode, soundSettings, startSound } from '../../../src/platform/audio/sound';
export { playTestSound, setTestLevel } from '../../../src/platform/audio/stimulus-player';
export { fadeOut, setVolume, volume } from '../../../src/platform/audio/volume';
export { lowerBitRate } from '../../../src/platform/library/bit-rate';
export { decodeWhole } from '../../../src/platform/player/decode-whole';
export * from '../../../src/platform/player/now-playing';
export * from '../../../src/platform/player/player';
export { probeEverything } from '../../../src/platform/player/probes';

speak({ locale: 'en' });

export const { seek } = player;
startPlayer();

export const fileFrom = (name, base64) =>
  new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], name);

/** The tracks' ids in the files' order, or for a file that is refused, the reason. */
export async function add(files) {
  await openLibrary();
  const results = [];
  for (const [name, base64] of files) {
    const chosen = [{ file: fileFrom(name, base64), folder: '' }];
    const report = emptyReport();
    await importFiles(chosen, report, new AbortController().signal, () => {});
    const { addedIds, knownIds, skipped } = report;
    results.push(addedIds[0] ?? knownIds[0] ?? skipped[0].error.message);
  }
  return results;
}

/** The ids of these songs of a server. */
export async function addServer(typed, songs) {
  const account = await connect(network, typed, 'nonce123');
  await Promise.all([saveAccount(account), openLibrary()]);
  const tracks = songs.map((song) => trackOf(account.id, song));
  showTracks(tracks);
  return tracks.map(({ id }) => id);
}

/** As a cue sheet would divide it. */
export function divide(fileId, startsSeconds) {
  const whole = tracksById.value.get(fileId);
  const tracks = startsSeconds.map((startSeconds, index) => {
    const endSeconds = startsSeconds[index + 1];
    const durationSeconds = (endSeconds ?? whole.durationSeconds) - startSeconds;
    return { ...whole, id: `${fileId} ${index}`, fileId, durationSeconds, span: { startSeconds, endSeconds } };
  });
  showTracks(tracks);
  return tracks.map(({ id }) => id);
}

export function withLoudness(id, loudness) {
  showTracks([{ ...tracksById.value.get(id), id: `${id} levelled`, fileId: id, loudness }]);
  return `${id} levelled`;
}

export const turnHead = (yawDeg) => engine.setPose({ ...FRONT_POSE, orientation: quaternionFromAngles({ yawDeg }) });
