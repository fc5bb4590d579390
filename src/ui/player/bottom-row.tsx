import { computed } from '@preact/signals';
import { t } from '../../platform/language/words';
import { Button } from '../kit';
import { routes } from '../routes/routes';
import { canRecentre, RECENTRE, TrackingButton } from '../tracking/tracking-controls';
import { FACES, type FaceName, offeredFaces, showFace, shownFace } from './face';

/** The faces that have a button in the row. That of the face in view leads back to the cover. The rest are in the menu. */
export const rowFaces = computed((): FaceName[] => {
  const shown = shownFace.value;
  if (shown === 'stage') return canRecentre.value ? [] : ['cover'];
  const text =
    shown === 'cover' ? offeredFaces.value.find((face) => face === 'lyrics' || face === 'chapters') : 'cover';
  return text ? ['stage', text] : ['stage'];
});

const wayTo = (face: FaceName) => ({
  icon: FACES[face].icon,
  onClick: () => showFace(face),
  children: FACES[face].label,
});

/** Never more than four. A place keeps its button as the label changes, and so keeps the focus. */
export function BottomRow() {
  const [first, second] = rowFaces.value;
  return (
    <nav class="player-links" aria-label={t('More for listening')}>
      <Button kind="quiet" icon="sliders" href={routes.sound()}>
        {t('Sound')}
      </Button>
      <Button kind="quiet" {...(first ? wayTo(first) : RECENTRE)} />
      {shownFace.value === 'stage' ? <TrackingButton /> : second && <Button kind="quiet" {...wayTo(second)} />}
      <Button kind="quiet" icon="queue" href={routes.queue()}>
        {t('Queue')}
      </Button>
    </nav>
  );
}
