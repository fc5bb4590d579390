/** Plays another tab's sound in place of the library's, for as long as it is shared. */
import { signal } from '@preact/signals';
import { imageOf, type StereoImage } from '../../core/scene/stereo-image';
import { playLasting, playStream } from '../audio/lasting-source';
import { startSound } from '../audio/sound';
import { logged } from '../errors/log';
import { isPaused } from '../player/now-playing';
import { pauseMusic } from '../player/player';
import { keepTracking, resumeTracking } from '../sensors/tracker';
import { captureTab } from './capture';

/** What has arrived so far. */
export const otherTab = signal<'off' | StereoImage>('off');

const LOOK_MS = 500;
/** Much stereo music opens with a moment of mono. */
const LOOKS_BEFORE_MONO = 6;
/** In a row: one click in one channel does not make it stereo. */
const LOOKS_BEFORE_STEREO = 2;

const endings: (() => void)[] = [];

export function stopOtherTab(): void {
  for (const end of endings.splice(0)) end();
  otherTab.value = 'off';
}

/** Looks until the sound has shown itself to be stereo. A track's settings say two channels either way. */
function watchImage(stream: MediaStream): () => void {
  let analysers: AnalyserNode[] = [];
  let monoLooks = 0;
  let stereoLooks = 0;
  const disconnect = playLasting((context) => {
    const both = new GainNode(context, { channelCount: 2, channelCountMode: 'explicit' });
    const splitter = context.createMediaStreamSource(stream).connect(both).connect(context.createChannelSplitter(2));
    // Mixed in the graph, because a block may be rendered between the readings of two analysers.
    analysers = [1, -1].map((gain) => {
      const analyser = context.createAnalyser();
      splitter.connect(analyser, 0);
      splitter.connect(new GainNode(context, { gain }), 1).connect(analyser);
      return analyser;
    });
    return new GainNode(context);
  });
  const timer = setInterval(() => {
    const [sum, difference] = analysers.map((analyser) => {
      const samples = new Float32Array(analyser.fftSize);
      analyser.getFloatTimeDomainData(samples);
      return samples;
    });
    const image = imageOf(sum, difference);
    stereoLooks = image === 'stereo' ? stereoLooks + 1 : 0;
    if (image === 'mono' && ++monoLooks === LOOKS_BEFORE_MONO) otherTab.value = 'mono';
    if (stereoLooks < LOOKS_BEFORE_STEREO) return;
    otherTab.value = 'stereo';
    clearInterval(timer);
  }, LOOK_MS);
  return () => {
    clearInterval(timer);
    disconnect();
  };
}

/** Call inside a tap. What was shared before goes on until another tab has been chosen. */
export async function startOtherTab(): Promise<void> {
  resumeTracking();
  const started = startSound();
  started.catch(logged('starting the sound'));
  const track = await captureTab();
  if (!track) return;
  stopOtherTab();
  pauseMusic();
  const stream = new MediaStream([track]);
  track.addEventListener('ended', stopOtherTab);
  otherTab.value = 'silent';
  endings.push(
    () => track.stop(),
    playStream(stream),
    watchImage(stream),
    keepTracking(),
    isPaused.subscribe((paused) => paused || stopOtherTab()),
  );
  await started.catch((error) => {
    // The other tab is muted while it is shared, so it must get its sound back.
    stopOtherTab();
    throw error;
  });
}
