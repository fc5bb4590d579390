import { useMemo, useState } from 'preact/hooks';
import { evidenceInUse, hasOwnEars } from '../../core/profile/knowledge';
import { newProfile, type Profile } from '../../core/profile/profile';
import { activateProfile, type ProfileEntry } from '../../platform/storage/profiles';
import { Compare, startComparing } from '../compare/compare';
import { Button, Card, Icon, Sheet } from '../kit';
import { navigate } from '../routes/router';
import { routes } from '../routes/routes';

const STEPS = [
  { kind: 'photo', label: 'Photo' },
  { kind: 'listening', label: 'Tuned' },
  { kind: 'measured', label: 'Measured' },
] as const;

/** Each says no more than simulated listeners gained from that evidence. */
function gainOf(profile: Profile): [title: string, text: string] {
  const { photo, listening, measured } = evidenceInUse(profile);
  if (profile.model === 'classic') {
    return [
      'The 2011 research model',
      'It is here to compare with. You will hear left and right, but not front from back.',
    ];
  }
  if (measured)
    return [
      'Your own ears, measured',
      'The closest there is to real loudspeakers: in front of you, and at the right height.',
    ];
  if (listening)
    return ['Tuned to how you hear', 'Sounds ahead should stay ahead more often, and sit nearer their true height.'];
  if (photo)
    return [
      'Fitted to your ears’ shape',
      'Front, back and height should be a little clearer. Tuning by ear adds more.',
    ];
  return [
    'An average ear, so far',
    'Music already comes from around you. Make it yours, and front, back and height get clearer.',
  ];
}

/** What a profile does for its listener, with a way to hear that and a way to see it. */
export function Gains({ entry: { id, profile } }: { entry: ProfileEntry }) {
  const [isComparing, setIsComparing] = useState(false);
  // What is known of the listener's hearing stays, so that only the ears differ.
  const average = useMemo((): Profile => {
    const { model, ears, head, trims } = newProfile();
    const listening = { ...profile.listening, trials: [], headRadiusMm: undefined };
    return { ...profile, model, ears, head, trims, listening, measured: undefined };
  }, [profile]);
  const [title, text] = gainOf(profile);
  const used = evidenceInUse(profile);
  const isOwn = hasOwnEars(profile);

  function compare() {
    startComparing();
    setIsComparing(true);
  }

  return (
    <Card title={title} class={isOwn ? 'profiles-gains profiles-own' : 'profiles-gains'}>
      <p>{text}</p>
      <ul class="profiles-steps small">
        {STEPS.map(({ kind, label }) => (
          <li key={kind} data-reached={used[kind]}>
            {used[kind] && <Icon name="check" />}
            {label}
            <span class="visually-hidden">{used[kind] ? ': in use' : ': not in use'}</span>
          </li>
        ))}
      </ul>
      <div class="cluster">
        {isOwn || profile.model === 'classic' ? (
          <Button small icon="headphones" onClick={compare}>
            Hear the difference
          </Button>
        ) : (
          <Button
            small
            kind="primary"
            icon="camera"
            onClick={() => activateProfile(id).then(() => navigate(routes.capture()))}
          >
            Start with a photo
          </Button>
        )}
        <Button small kind="quiet" href={routes.notches({ id })}>
          See the chart
        </Button>
      </div>
      <Sheet open={isComparing} title="Hear the difference" onClose={() => setIsComparing(false)}>
        <Compare before={average} after={profile} labels={['Average ear', 'These ears']} />
        <p class="muted small">Listen for how far in front the music is, and how high.</p>
      </Sheet>
    </Card>
  );
}
