/** Music that is not a track: it is made anew in each context that the engine builds, and fades in and out. */
import { engine } from './engine';

const FADE_SECONDS = 0.02;
const FADED_MS = 250;

function fadeIn(make: (context: AudioContext) => AudioNode): () => void {
  const { context } = engine;
  const source = make(context);
  const fader = new GainNode(context, { gain: 0 });
  const disconnect = engine.connect(source.connect(fader));
  fader.gain.setTargetAtTime(1, context.currentTime, FADE_SECONDS);
  return () => {
    fader.gain.setTargetAtTime(0, context.currentTime, FADE_SECONDS);
    setTimeout(() => {
      disconnect();
      if (source instanceof AudioScheduledSourceNode) source.stop();
    }, FADED_MS);
  };
}

/** Plays what `make` gives into a started engine, until the returned function is called. */
export function playLasting(make: (context: AudioContext) => AudioNode): () => void {
  let stop = fadeIn(make);
  const unsubscribe = engine.onRebuild(() => {
    stop();
    stop = fadeIn(make);
  });
  return () => {
    unsubscribe();
    stop();
  };
}

/** Plays a live stream as stereo music, on the low-latency path. Call it just before `startSound`, or after. */
export function playStream(stream: MediaStream): () => void {
  const release = engine.holdLowLatency();
  engine.setTrackGain(0);
  const stop = playLasting((context) =>
    context
      .createMediaStreamSource(stream)
      .connect(new GainNode(context, { channelCount: 2, channelCountMode: 'explicit' })),
  );
  return () => {
    stop();
    release();
  };
}
