/** The engine on an empty page, for engine.spec.ts. */
import { engine } from '../../../src/audio/engine';
import { newProfile } from '../../../src/profile/profile';
import { voiceTableFor } from '../../../src/workers/model';

export { demoWav } from '../../../src/audio/demo';
export { writeWav } from '../../../src/formats/wav-writer';
export { FRONT_POSE, quaternionFromAngles } from '../../../src/pose/pose';
export { engine };

const average = (sampleRateHz) => voiceTableFor(newProfile(), sampleRateHz);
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
