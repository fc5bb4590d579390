/** What each of the demo's steps shows. */
import type { ComponentChildren } from 'preact';
import { quirks } from '../../platform/device/quirks';
import { isInstalled, isIos } from '../../platform/offline/install';
import { Button } from '../kit';
import { InstallButton } from '../kit/install-button';
import { navigate } from '../routes/router';
import { type Href, routes } from '../routes/routes';
import { type Picture, WalkerPlace } from './figure';
import { goTo, type Step } from './run';

interface Page {
  picture: Picture;
  heading: string;
  text?: ComponentChildren;
  extra?: ComponentChildren;
  answers: [label: string, choose: Step | (() => void), isMain?: true][];
}

const WHERE = {
  ios: {
    mono: 'In Settings, open Accessibility, then Audio & Visual.',
    spatial: 'In Control Centre, hold the volume slider. Set Spatial Audio or Spatialise Stereo to Off.',
  },
  android: {
    mono: 'In Settings, search for “mono”. It is under Accessibility.',
    spatial: 'In the sound settings, it may be called Spatial Audio, Dolby Atmos or 360 Audio.',
  },
  computer: {
    mono: 'Look in your computer’s sound or accessibility settings.',
    spatial: 'Look for spatial sound in the sound settings, and in your headphones’ app.',
  },
}[isIos ? 'ios' : quirks().isAndroid ? 'android' : 'computer'];

/** Back from there leads to where the demo was started. */
const leaveFor = (href: Href) => () => navigate(href, { replace: true });
const addMusic = leaveFor(routes.library());

export const PAGES: Record<Step, Page> = {
  ready: { picture: 'head', heading: 'Put on your headphones', answers: [['Start', 'walk', true]] },
  walk: { picture: 'walk', heading: 'Follow the sound', text: <WalkerPlace />, answers: [['Skip', 'music']] },
  music: {
    picture: 'loudspeakers',
    heading: 'Was it outside your head?',
    answers: [
      ['No', 'headphones'],
      ['Yes', () => (isIos && !isInstalled.value ? goTo('install') : addMusic()), true],
    ],
  },
  install: {
    picture: 'loudspeakers',
    heading: 'Install before you add music',
    text: 'The installed app starts empty, and Safari forgets a site after a week.',
    extra: <InstallButton isMain />,
    answers: [['Not now', addMusic]],
  },
  headphones: {
    picture: 'head',
    heading: 'Are you wearing headphones?',
    text: 'It works only with one on each ear.',
    answers: [
      ['Try again', 'walk'],
      ['Yes', 'sides', true],
    ],
  },
  sides: {
    picture: 'sides',
    heading: 'Which ear hears this?',
    extra: (
      <Button small icon="replay" onClick={() => goTo('sides')}>
        Play again
      </Button>
    ),
    answers: [
      ['Left', 'spatial'],
      ['Both', 'mono'],
      ['Right', 'swapped'],
    ],
  },
  swapped: {
    picture: 'sides',
    heading: 'Left and right are swapped',
    text: 'Turn your headphones around, with L on your left ear.',
    answers: [
      ['Next', 'spatial'],
      ['Try again', 'walk', true],
    ],
  },
  mono: {
    picture: 'inside',
    heading: 'Turn off mono audio',
    text: WHERE.mono,
    answers: [
      ['It is off', 'spatial'],
      ['Try again', 'walk', true],
    ],
  },
  spatial: {
    picture: 'head',
    heading: 'Turn off this device’s own spatial audio',
    text: WHERE.spatial,
    answers: [
      ['It is off', 'room'],
      ['Try again', 'walk', true],
    ],
  },
  room: {
    picture: 'loudspeakers',
    heading: 'Another room may suit you',
    text: 'Hear four, and keep the one that is most in front of you.',
    answers: [['Choose by ear', leaveFor(routes.chooseRoom()), true]],
  },
};
