/** Spoken guidance. A voice that runs on a server would send the words there, so only the device's own are used. */
import { locale } from '../language/words';
import { volumeGain } from './volume';

/** Browsers list their voices late, and only once asked: call this when a screen that may speak opens. */
export function localVoice(): SpeechSynthesisVoice | undefined {
  const voices = globalThis.speechSynthesis?.getVoices() ?? [];
  const tagOf = ({ lang }: SpeechSynthesisVoice) => lang.replace('_', '-');
  const fitting = voices.filter((voice) => voice.localService && tagOf(voice).split('-')[0] === locale().split('-')[0]);
  // With no region given, Simplified Chinese must not be read by a Cantonese voice that is listed first.
  const { language, region } = new Intl.Locale(locale()).maximize();
  const tagged = (tag: string) => fitting.find((voice) => tagOf(voice) === tag);
  return tagged(locale()) ?? fitting.find((voice) => voice.default) ?? tagged(`${language}-${region}`) ?? fitting[0];
}

/** Cuts short whatever was being said. iOS speaks only if the first call comes inside a tap. */
export function say(text: string): void {
  const voice = localVoice();
  if (!voice) return;
  speechSynthesis.cancel();
  speechSynthesis.speak(
    Object.assign(new SpeechSynthesisUtterance(text), { voice, lang: voice.lang, volume: volumeGain.peek() }),
  );
}

export function stopSpeaking(): void {
  globalThis.speechSynthesis?.cancel();
}
