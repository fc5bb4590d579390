import { afterEach, expect, test, vi } from 'vitest';
import { localVoice } from '../../../src/platform/audio/speech';
import { speak } from '../../../src/platform/language/words';

afterEach(() => {
  speak({ locale: 'en' });
  vi.unstubAllGlobals();
});

test('Simplified Chinese is spoken in Mandarin, though a Cantonese voice is listed first', () => {
  const voices = ['en-US', 'zh-HK', 'zh_CN'].map((lang) => ({ lang, localService: true, default: lang === 'en-US' }));
  vi.stubGlobal('speechSynthesis', { getVoices: () => voices });
  speak({ locale: 'zh-Hans' });
  expect(localVoice().lang).toBe('zh_CN');
});
