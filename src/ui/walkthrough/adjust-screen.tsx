import { useState } from 'preact/hooks';
import type { Profile } from '../../core/profile/profile';
import { t } from '../../platform/language/words';
import { activeProfile, updateProfile } from '../../platform/storage/profiles';
import { List, offerUndo, orToast, Row, Screen } from '../kit';
import { routes } from '../routes/routes';
import { Flow, wakeSound } from '../trials/flow';
import { type Adjustment, BalanceStep, TrimsStep, WidthStep } from './adjust-steps';

const ADJUSTMENTS = [
  {
    icon: 'headphones',
    title: t('Balance'),
    detail: t('If the middle leans to one side'),
    Step: BalanceStep,
    hasEffect: ({ listening }: Profile) => !listening.onlyEar,
  },
  {
    icon: 'head',
    title: t('Width'),
    detail: t('If sounds bunch up, or spread too far'),
    Step: WidthStep,
    hasEffect: ({ listening, model }: Profile) => !listening.onlyEar && model !== 'measured',
  },
  {
    icon: 'sliders',
    title: t('Height and strength'),
    detail: t('If the front sounds raised, or harsh'),
    Step: TrimsStep,
    hasEffect: ({ model }: Profile) => model === 'personal',
  },
] as const;

export default function AdjustScreen() {
  const { id, profile } = activeProfile.value;
  const [open, setOpen] = useState<(typeof ADJUSTMENTS)[number] | undefined>(undefined);
  const close = () => setOpen(undefined);

  const apply = ({ listening, trims }: Adjustment) =>
    updateProfile(id, (held) => ({
      ...held,
      listening: { ...held.listening, ...listening },
      trims: trims ?? held.trims,
    }));

  async function save(adjustment: Adjustment) {
    offerUndo(t('Saved.'), await apply(adjustment));
    close();
  }

  if (open) {
    return (
      <Flow back={close} balanceDb={profile.listening.balanceDb ?? 0}>
        <open.Step profile={profile} onDone={(adjustment) => orToast(save(adjustment))} />
      </Flow>
    );
  }
  const offered = ADJUSTMENTS.filter(({ hasEffect }) => hasEffect(profile));
  return (
    <Screen
      title={t('Adjust by hand')}
      back={routes.profile({ id })}
      lead={t('Set by ear, for “{name}”.', { name: profile.name })}
    >
      <List>
        {offered.map((adjustment) => (
          <Row
            key={adjustment.title}
            icon={adjustment.icon}
            title={adjustment.title}
            detail={adjustment.detail}
            onClick={() => {
              wakeSound();
              setOpen(adjustment);
            }}
          />
        ))}
      </List>
    </Screen>
  );
}
