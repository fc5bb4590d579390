/** What each of the demo's steps shows. */

import type { ComponentChildren } from 'preact';
import { quirks } from '../../platform/device/quirks';
import { t, tAs } from '../../platform/language/words';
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
    mono: t('In Settings, open Accessibility, then Audio & Visual.'),
    spatial: t('In Control Centre, hold the volume slider. Set Spatial Audio or Spatialise Stereo to Off.'),
  },
  android: {
    mono: t('In Settings, search for “mono”. It is under Accessibility.'),
    spatial: t('In the sound settings, it may be called Spatial Audio, Dolby Atmos or 360 Audio.'),
  },
  computer: {
    mono: t('Look in your computer’s sound or accessibility settings.'),
    spatial: t('Look for spatial sound in the sound settings, and in your headphones’ app.'),
  },
}[isIos ? 'ios' : quirks().isAndroid ? 'android' : 'computer'];

/** Back from there leads to where the demo was started. */
const leaveFor = (href: Href) => () => navigate(href, { replace: true });
const addMusic = leaveFor(routes.library());

export const PAGES: Record<Step, Page> = {
  ready: { picture: 'head', heading: t('Put on your headphones'), answers: [[t('Start'), 'walk', true]] },
  walk: { picture: 'walk', heading: t('Follow the sound'), text: <WalkerPlace />, answers: [[t('Skip'), 'music']] },
  music: {
    picture: 'loudspeakers',
    heading: t('Was it outside your head?'),
    answers: [
      [t('No'), 'headphones'],
      [t('Yes'), () => (isIos && !isInstalled.value ? goTo('install') : addMusic()), true],
    ],
  },
  install: {
    picture: 'loudspeakers',
    heading: t('Install before you add music'),
    text: t('The installed app starts empty, and Safari forgets a site after a week.'),
    extra: <InstallButton isMain />,
    answers: [[t('Not now'), addMusic]],
  },
  headphones: {
    picture: 'head',
    heading: t('Are you wearing headphones?'),
    text: t('It works only with one on each ear.'),
    answers: [
      [t('Try again'), 'walk'],
      [t('Yes'), 'sides', true],
    ],
  },
  sides: {
    picture: 'sides',
    heading: t('Which ear hears this?'),
    extra: (
      <Button small icon="replay" onClick={() => goTo('sides')}>
        {t('Play again')}
      </Button>
    ),
    answers: [
      [tAs('which ear', 'Left'), 'spatial'],
      [tAs('which ear', 'Both'), 'mono'],
      [tAs('which ear', 'Right'), 'swapped'],
    ],
  },
  swapped: {
    picture: 'sides',
    heading: t('Left and right are swapped'),
    text: t('Turn your headphones around, with L on your left ear.'),
    answers: [
      [t('Next'), 'spatial'],
      [t('Try again'), 'walk', true],
    ],
  },
  mono: {
    picture: 'inside',
    heading: t('Turn off mono audio'),
    text: WHERE.mono,
    answers: [
      [t('It is off'), 'spatial'],
      [t('Try again'), 'walk', true],
    ],
  },
  spatial: {
    picture: 'head',
    heading: t('Turn off this device’s own spatial audio'),
    text: WHERE.spatial,
    answers: [
      [t('It is off'), 'room'],
      [t('Try again'), 'walk', true],
    ],
  },
  room: {
    picture: 'loudspeakers',
    heading: t('Another room may suit you'),
    text: t('Hear four, and keep the one that is most in front of you.'),
    answers: [[t('Choose by ear'), leaveFor(routes.chooseRoom()), true]],
  },
};
