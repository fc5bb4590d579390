import { expect, test } from 'vitest';
import { parseEq } from '../../../src/core/headphones/eq';
import { devicesOf } from '../../../src/core/headphones/eq-commands';

const band = (type, frequency, gain, q, channels = 0) => ({ type, channels, frequency, q, gain, color: 0 });
const KNOBS = [band(0, 90, 0, 0.8), band(1, 10_000, 0, 0.6)];
const preset = (bands, more = {}) => ({ name: 'Warm', preamp: -4, parametric: true, bands, ...more });
const poweramp = (...presets) => JSON.stringify(presets, undefined, '\t');
const peace = (sections) =>
  Object.entries(sections)
    .map(([name, lines]) => `[${name}]\r\n${lines.replaceAll(', ', '\r\n')}\r\n`)
    .join('');
const slider = (kind, quality, gain = 6) =>
  peace({
    Frequencies: 'Frequency1=200',
    Gains: `Gain1=${gain}`,
    Qualities: `Quality1=${quality}`,
    Filters: `Filter1=${kind}`,
  });

test.each([
  [
    'Poweramp’s bands, with its knobs at rest',
    poweramp(preset([...KNOBS, band(4, 105, 5, 0.7), band(3, 3000, -5, 2), band(5, 9000, -2, 0.7, 2)])),
    'Preamp: -4 dB\nFilter: ON LSC Fc 105 Hz Gain 5 dB Q 0.7\nFilter: ON PK Fc 3000 Hz Gain -5 dB Q 2\nChannel: R\nFilter: ON HSC Fc 9000 Hz Gain -2 dB Q 0.7',
  ],
  [
    'Poweramp’s sliders and bass knob',
    poweramp(preset([band(0, 90, 3, 0.8), band(2, 31, 2, 0), band(2, 62, 0, -0.55)], { parametric: false })),
    'Preamp: -4 dB\nGraphicEQ: 31 2; 62 0\nFilter: ON LSC Fc 90 Hz Gain 3 dB Q 0.8',
  ],
  [
    'one Poweramp preset in UTF-16, with numbers as text',
    Buffer.from(`\ufeff${JSON.stringify(preset([band(3, '20.125\n', '-5', '2')]))}`, 'utf16le'),
    'Preamp: -4 dB\nFilter: ON PK Fc 20.1250 Hz Gain -5 dB Q 2',
  ],
  [
    'Peace’s sliders, some flat or off, and one for the left',
    peace({
      General: 'PreAmp=-2,5, Description=Fc 100 is raised, Bass Gain=0',
      Speakers: 'SpeakerId0=0, SpeakerTargets0=all, SpeakerTargets1=L, SpeakerTargets3=C',
      Frequencies: 'Frequency1=90, Frequency2=200, Frequency3=2800, Frequency10=5000',
      Gains: 'Gain1=2.8, Gain3=-3.7, Gain10=4',
      Qualities: 'Quality1=1.41, Quality2=1, Quality3=1.8, Quality10=2',
      Filters: 'Filter1=4',
      Disabled: 'Disabled10=1',
      Frequencies1: 'Frequency1=500, Frequency2=900',
      Gains1: 'Gain1=-1',
      Frequencies3: 'Frequency1=700',
      Gains3: 'Gain1=9',
    }),
    'Preamp: -2.5 dB\nFilter: ON LS Fc 90 Hz Gain 2.8 dB\nFilter: ON PK Fc 2800 Hz Gain -3.7 dB Q 1.8\nChannel: L\nFilter: ON PK Fc 500 Hz Gain -1 dB Q 1.41',
  ],
  [
    'Peace’s graphic equaliser',
    peace({ General: 'GraphicEQ=1', Frequencies: 'Frequency1=90, Frequency2=200', Gains: 'Gain2=3' }),
    'GraphicEQ: 90 0; 200 3',
  ],
  [
    'a pasted Poweramp preset',
    `\`\`\`json\n${poweramp(preset([band(3, 90, 1, 2)]))}\n\`\`\``,
    'Preamp: -4 dB\nFilter: ON PK Fc 90 Hz Gain 1 dB Q 2',
  ],
  ['Peace’s values in quotes', slider('"0"', '"2"'), 'Filter: ON PK Fc 200 Hz Gain 6 dB Q 2'],
  ['Peace’s high-pass', slider(2, 0.6), 'Filter: ON HPQ Fc 200 Hz Q 0.6'],
  ['Peace’s shelf with a slope', slider(9, 6), 'Filter: ON HSC 6 dB Fc 200 Hz Gain 6 dB'],
  ['Peace’s shelf with a Q', slider(14, 0.4), 'Filter: ON LSC Fc 200 Hz Gain 6 dB Q 0.4'],
  [
    'Peace’s shelf from its corner',
    slider(16, Math.SQRT1_2),
    `Filter: ON LSC Fc 237.70 Hz Gain 6 dB Q ${Math.SQRT1_2}`,
  ],
])('%s mean what the same lines do', (_, file, lines) => {
  expect(parseEq(file)).toEqual(parseEq(lines));
});

test('Peace’s Butterworth and Linkwitz-Riley filters become their sections', () => {
  const qsOf = (kind) => parseEq(slider(kind, 4)).left.filters.map(({ kind, q }) => `${kind} ${q.toFixed(3)}`);
  expect(qsOf(11)).toEqual(['highPass 1.307', 'highPass 0.541']);
  expect(qsOf(12)).toEqual(['lowPass 0.707', 'lowPass 0.707']);
});

test('of several Poweramp presets, the listener chooses one', () => {
  const text = poweramp(preset([band(3, 100, 1, 1)]), preset([band(3, 200, 1, 1)], { name: 'Bright; "all"' }));
  expect(devicesOf(text)).toEqual(['Warm', 'Bright; "all"']);
  expect(parseEq(text, 'Bright; "all"').left.filters[0].frequencyHz).toBe(200);
  expect(() => parseEq(text)).toThrow('"Warm"');
});

test.each([
  ['not valid JSON', poweramp(preset(KNOBS)).slice(0, 90)],
  ['not a preset of Poweramp', '{"format": "auricle-profile"}'],
  ['"bands.0.type" is 9', poweramp(preset([band(9, 100, 1, 1)]))],
  ['Gain 90 dB', poweramp(preset([band(3, 100, 90, 1)]))],
  ['the gain is not a number', slider(0, 1, 'loud')],
  ['not known', slider(99, 1)],
  ['order 40', slider(10, 40)],
  ['"bass gain"', `${slider(0, 1)}[General]\nBass Gain=4`],
  ['mixes channels', `${slider(0, 1)}[Commands]\nCommand1=Copy: L=R`],
])('a refusal says %s', (fault, text) => {
  expect(() => parseEq(text)).toThrow(fault);
});
