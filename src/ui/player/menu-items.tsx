import { isLongRecording } from '../../core/music/long-recordings';
import type { Mode } from '../../core/scene/settings';
import { mode } from '../../platform/audio/sound';
import { t } from '../../platform/language/words';
import { canCaptureTab } from '../../platform/other-tab/capture';
import { currentTrack, levelling, player } from '../../platform/player/now-playing';
import { isPersonal } from '../compare/effect';
import { isWide, MenuItem } from '../kit';
import { KEYS, MOON } from '../library/icons';
import { routes } from '../routes/routes';
import { rowFaces } from './bottom-row';
import { canSkipOn, skipLabels, Volume } from './controls';
import { FACES, offeredFaces, showFace, shownFace } from './face';
import { showsKeys } from './keys';
import { LEVELLING_WORDS, sleepText } from './sheets';

interface Props {
  /** The other half of the player's switch. */
  comparedWith: Mode;
  onOpen(sheet: 'sleep' | 'levelling'): void;
  onClose(): void;
}

/** All that the player does not show at once. */
export function PlayerMenuItems({ comparedWith, onOpen, onClose }: Props) {
  const then = (act: () => void) => () => {
    onClose();
    act();
  };
  const faces = offeredFaces.value.filter((face) => face !== shownFace.value && !rowFaces.value.includes(face));
  const isAverage = comparedWith === 'average';
  return (
    <>
      <li class="player-menu-volume">
        <Volume />
      </li>
      {isLongRecording(currentTrack.value) && (
        <>
          <MenuItem icon="previous" label={skipLabels.value.previous} onClick={then(() => player.skip(-1))} />
          {canSkipOn.value && (
            <MenuItem icon="next" label={skipLabels.value.next} onClick={then(() => player.skip(1))} />
          )}
        </>
      )}
      {faces.map((face) => (
        <MenuItem key={face} {...FACES[face]} onClick={then(() => showFace(face))} />
      ))}
      <MenuItem icon={MOON} label={t('Sleep timer')} detail={sleepText()} onClick={then(() => onOpen('sleep'))} />
      <MenuItem icon="head" label={t('Head tracking')} href={routes.tracking()} />
      {isPersonal.value ? (
        <MenuItem
          icon="ear"
          label={isAverage ? t('Compare with plain stereo') : t('Compare with the average ear')}
          onClick={then(() => (mode.value = isAverage ? 'plain' : 'average'))}
        />
      ) : (
        <MenuItem icon="tune" label={t('Tune by ear')} href={routes.tune()} />
      )}
      <MenuItem
        icon="wave"
        label={t('Even out loudness')}
        detail={LEVELLING_WORDS[levelling.value][0]}
        onClick={then(() => onOpen('levelling'))}
      />
      {canCaptureTab() && <MenuItem icon="share" label={t('Listen to another tab')} href={routes.otherTab()} />}
      {isWide.value && (
        <MenuItem icon={KEYS} label={t('Keyboard shortcuts')} onClick={then(() => (showsKeys.value = true))} />
      )}
    </>
  );
}
