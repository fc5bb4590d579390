/** Plays sweeps and records them, in a context of its own: the music's engine would filter them. */

import { gainFromDb } from '../../core/dsp/numbers';
import { InputError } from '../../core/formats/input-error';
import { type Message, message } from '../../core/formats/message';
import type { Audio } from '../../core/formats/wav';
import type { Side } from '../../core/geometry/direction';
import { faultText } from '../../core/recording/faults';
import { makeSweep } from '../../core/recording/sweep';
import { logged } from '../errors/log';
import recorderUrl from './recorder.worklet?worker&url';

export interface Played {
  gainDb: number;
  /** Only one of a pair of loudspeakers may sound. */
  side: Side;
}

export interface Microphone {
  deviceId: string;
  inputs: { deviceId: string; label: string }[];
  /** Plays the sweeps in turn, and resolves with what was heard. Aborting silences them at once. */
  record(sweeps: Played[], signal: AbortSignal, afterSeconds?: number): Promise<Audio>;
}

/** The end leaves room for a Bluetooth loudspeaker's delay. */
const SILENCE_SECONDS = { before: 0.2, between: 0.25, after: 0.8 };
const PATIENCE_MS = 15_000;
const LOWEST_RATE_HZ = 32_000;
const UNPROCESSED = { echoCancellation: false, noiseSuppression: false, autoGainControl: false, voiceIsolation: false };

const REFUSALS: Record<string, Message> = {
  NotAllowedError: message(
    'microphone.refused',
    'Auricle was not allowed to use the microphone. Allow it in the settings for this site, and try again.',
  ),
  NotFoundError: message('microphone.missing', 'No microphone was found. Plug one in, and try again.'),
  NotReadableError: message('microphone.busy', 'Another app is using the microphone. Close it, and try again.'),
};

async function openStream(deviceId: string | undefined): Promise<MediaStream> {
  if (!navigator.mediaDevices?.getUserMedia) {
    throw new InputError(
      message('microphone.insecure', 'This browser cannot record here. Open Auricle over https, or use a recorder.'),
    );
  }
  // A plain deviceId is only a wish, which Chromium may pass over.
  const chosen = deviceId ? { deviceId: { exact: deviceId } } : {};
  try {
    return await navigator.mediaDevices.getUserMedia({ audio: { ...UNPROCESSED, channelCount: 2, ...chosen } });
  } catch (error) {
    const { name } = error as DOMException;
    if (deviceId && name === 'OverconstrainedError') return openStream(undefined);
    throw name in REFUSALS ? new InputError(REFUSALS[name], { cause: error }) : error;
  }
}

function setAudioSession(type: 'auto' | 'play-and-record' | 'playback'): void {
  const { audioSession } = navigator as { audioSession?: { type: string } };
  if (audioSession) audioSession.type = type;
}

function sweepsBuffer(sweeps: Played[], sampleRate: number, after: number): AudioBuffer {
  const { before, between } = SILENCE_SECONDS;
  const sounds = sweeps.map(({ gainDb }) => makeSweep(sampleRate, gainFromDb(gainDb)));
  const startOf = (index: number) =>
    Math.round((before + index * between) * sampleRate) + index * (sounds[0]?.length ?? 0);
  const length = startOf(sweeps.length) + Math.round((after - between) * sampleRate);
  const buffer = new AudioBuffer({ length, sampleRate, numberOfChannels: 2 });
  sweeps.forEach(({ side }, index) => {
    buffer.copyToChannel(sounds[index], side === 'left' ? 0 : 1, startOf(index));
  });
  return buffer;
}

/**
 * Call inside a tap. Everything is released when `closed` is aborted. `onChange` is called when something is plugged in
 * or out, since the level that was found no longer holds and the sweep might go to headphones.
 */
export async function openMicrophone(
  deviceId: string | undefined,
  closed: AbortSignal,
  onChange: () => void,
  lowestRateHz = LOWEST_RATE_HZ,
): Promise<Microphone> {
  // WebKit refuses to record in a 'playback' session.
  setAudioSession('auto');
  const context = new AudioContext({ latencyHint: 'playback' });
  closed.addEventListener('abort', () => {
    context.close();
    setAudioSession('playback');
  });
  const stream = await openStream(deviceId);
  const [track] = stream.getAudioTracks();
  if (closed.aborted) track.stop();
  closed.throwIfAborted();
  closed.addEventListener('abort', () => track.stop());
  setAudioSession('play-and-record');

  const settings: Record<string, unknown> & MediaTrackSettings = { ...track.getSettings() };
  if (Object.keys(UNPROCESSED).some((name) => settings[name])) throw new InputError(faultText('processed'));
  if (Math.min(context.sampleRate, settings.sampleRate || lowestRateHz) < lowestRateHz) {
    throw new InputError(faultText('narrow'));
  }
  await context.audioWorklet.addModule(recorderUrl);
  const recorder = new AudioWorkletNode(context, 'recorder', { channelCount: 2, channelCountMode: 'explicit' });
  // Safari runs only the nodes that lead to the output. This one's is silent.
  context.createMediaStreamSource(stream).connect(recorder).connect(context.destination);

  const devices = await navigator.mediaDevices.enumerateDevices();
  const idsOf = (all: MediaDeviceInfo[]) =>
    all.flatMap((one) => (one.kind === 'videoinput' ? [] : one.deviceId)).join();
  // A permission that was just granted is reported as a change too.
  const onDevices = async () => idsOf(await navigator.mediaDevices.enumerateDevices()) === idsOf(devices) || onChange();
  navigator.mediaDevices.addEventListener('devicechange', onDevices, { signal: closed });
  track.addEventListener('ended', onChange, { signal: closed });

  async function record(sweeps: Played[], signal: AbortSignal, afterSeconds = SILENCE_SECONDS.after): Promise<Audio> {
    signal.throwIfAborted();
    if (context.state !== 'running') context.resume().catch(logged('resuming the sweeps'));
    const buffer = sweepsBuffer(sweeps, context.sampleRate, afterSeconds);
    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(context.destination);
    const over = new AbortController();
    try {
      return await new Promise((resolve, reject) => {
        const stalled = new InputError(
          message(
            'microphone.stalled',
            'The device stopped recording. Close other apps that use sound, and try again.',
          ),
        );
        const timer = setTimeout(() => reject(stalled), 1000 * buffer.duration + PATIENCE_MS);
        over.signal.addEventListener('abort', () => clearTimeout(timer));
        signal.addEventListener('abort', () => reject(signal.reason), { signal: over.signal });
        recorder.port.onmessage = ({ data }) => resolve({ sampleRateHz: context.sampleRate, channels: data });
        recorder.port.postMessage(buffer.length);
        source.start();
      });
    } finally {
      over.abort();
      recorder.port.postMessage(0);
      source.stop();
    }
  }

  const inputs = devices
    .filter(({ kind }) => kind === 'audioinput')
    .map(({ deviceId, label }) => ({ deviceId, label }));
  return { deviceId: settings.deviceId ?? '', inputs, record };
}
