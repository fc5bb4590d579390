import { inUse } from '../../core/profile/in-use';
import { withoutMeasurements, withoutTuning } from '../../core/profile/operations';
import type { Profile } from '../../core/profile/profile';
import { t } from '../../platform/language/words';
import { addProfile, type ProfileEntry, updateProfile } from '../../platform/storage/profiles';
import { Menu, MenuItem, offerUndo, orToast, Sheet, saveFile, toast } from '../kit';
import { navigate } from '../routes/router';
import { routes } from '../routes/routes';
import { deleteWithUndo, profileFile, unusedName } from './actions';
import { describeHead } from './head-sheet';
import { nameOf } from './summary';

function hasTuning(profile: Profile): boolean {
  const { answers, width, trims } = inUse(profile);
  const { balanceDb, highestHz } = profile.listening;
  return [answers, width, trims].some(({ effect }) => effect !== 'none') || (balanceDb ?? highestHz) !== undefined;
}

interface Removal {
  label: string;
  done: string;
  isHeld(profile: Profile): unknown;
  without(current: Profile): Profile;
}

const REMOVALS: Removal[] = [
  { label: t('Remove the tuning'), done: t('Removed the tuning.'), isHeld: hasTuning, without: withoutTuning },
  {
    label: t('Remove the head size'),
    done: t('Removed the head size.'),
    isHeld: ({ head }) => describeHead(head),
    without: (current) => ({ ...current, head: {} }),
  },
  {
    label: t('Remove the measurements'),
    done: t('Removed the measurements.'),
    isHeld: ({ measured }) => measured,
    without: withoutMeasurements,
  },
  {
    label: t('Remove the headphone measurements'),
    done: t('Removed the headphone measurements.'),
    isHeld: ({ measuredHeadphones }) => measuredHeadphones?.length,
    without: (current) => ({ ...current, measuredHeadphones: undefined }),
  },
];

interface Props {
  entry: ProfileEntry;
  onRename(): void;
  onClose(): void;
}

export function ProfileMenu({ entry: { id, profile }, onRename, onClose }: Props) {
  const name = nameOf(profile);
  const then = (act: () => Promise<unknown>) => () => {
    onClose();
    orToast(act());
  };
  async function duplicate() {
    navigate(routes.profile({ id: await addProfile({ ...profile, name: unusedName(name) }) }), { replace: true });
    toast(t('This is the copy.'));
  }
  async function remove() {
    await deleteWithUndo(id, name);
    navigate(routes.profiles(), { replace: true });
  }
  return (
    <Sheet open title={name} onClose={onClose}>
      <Menu>
        <MenuItem icon="edit" label={t('Rename')} onClick={onRename} />
        <MenuItem icon="copy" label={t('Duplicate')} onClick={then(duplicate)} />
        <MenuItem
          icon="download"
          label={t('Save profile file')}
          onClick={then(async () => saveFile(profileFile(profile)))}
        />
      </Menu>
      <Menu>
        {REMOVALS.filter(({ isHeld }) => isHeld(profile)).map(({ label, done, without }) => (
          <MenuItem
            key={label}
            icon="close"
            label={label}
            onClick={then(async () => offerUndo(done, await updateProfile(id, without)))}
          />
        ))}
        <MenuItem icon="trash" label={t('Delete profile')} onClick={then(remove)} />
      </Menu>
    </Sheet>
  );
}
