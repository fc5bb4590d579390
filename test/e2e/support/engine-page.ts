/** The engine on an empty page, for engine.spec.ts. */

import { newProfile } from '../../../src/core/profile/profile';
import { engine } from '../../../src/platform/audio/engine';
import { hrtfSetFor } from '../../../src/platform/workers/model';

export { writeWav } from '../../../src/core/formats/wav-writer';
export { FRONT_POSE, quaternionFromAngles } from '../../../src/core/pose/pose';
export { openCues, playCue } from '../../../src/platform/audio/cues';
export { bufferOf } from '../../../src/platform/audio/engine';
export { playTestSound, setTestLevel } from '../../../src/platform/audio/stimulus-player';
export { setVolume } from '../../../src/platform/audio/volume';
export { demoWav } from '../../../src/platform/player/demo';
export { playLeftOnly } from '../../../src/platform/self-check/sound-checks';
export { engine };

const average = (sampleRateHz) => hrtfSetFor(newProfile(), sampleRateHz);
engine.setEars({ personal: average, average });

/** Returns what stops it again. */
export async function play(blob) {
  await engine.start();
  const element = Object.assign(new Audio(URL.createObjectURL(blob)), { loop: true });
  const disconnect = engine.connect(element);
  await element.play();
  return () => {
    element.pause();
    disconnect();
  };
}
