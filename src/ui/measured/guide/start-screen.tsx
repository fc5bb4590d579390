import { openSession } from '../../../platform/drafts/measuring';
import { plural, t } from '../../../platform/language/words';
import { activeProfile } from '../../../platform/storage/profiles';
import { Button, List, Notice, Row, Screen, useLoaded } from '../../kit';
import { nameOf } from '../../profiles/summary';
import { routes } from '../../routes/routes';
import { PosturePicture } from './pictures';

export default function StartScreen() {
  const { id, profile } = activeProfile.value;
  const session = useLoaded(() => openSession(id), [id]).value?.current.value;
  return (
    <Screen
      title={t('Measure your ears')}
      back={routes.profiles()}
      figure={<PosturePicture posture={{ turnDeg: 30, nodDeg: -20 }} />}
      lead={t(
        'With a small microphone in your ear, you turn and nod in front of a loudspeaker. It takes about ten minutes, and comes closest to your own hearing.',
      )}
    >
      {session && (
        <Notice
          title={plural(
            session.takes.length,
            '{count} direction measured so far',
            '{count} directions measured so far',
          )}
          actions={
            <Button small kind="primary" href={session.ear ? routes.measureOne() : routes.measurePair()}>
              {t('Continue')}
            </Button>
          }
        />
      )}
      <List title={t('What do you have?')}>
        <Row
          icon="head"
          title={t('A pair of in-ear microphones')}
          detail={t('On a computer, with any loudspeaker')}
          href={routes.measurePair()}
        />
        <Row
          icon="phone"
          title={t('One small wired microphone')}
          detail={t('On a phone, with its own or another loudspeaker')}
          href={routes.measureOne()}
        />
        <Row
          icon="file"
          title={t('A recorder')}
          detail={t('Take the sweep and a plan along, and bring back the files')}
          href={routes.recorder()}
        />
      </List>
      <List>
        <Row
          icon="headphones"
          title={t('Measure your headphones')}
          detail={t('Over-ear or on-ear, with the same microphones')}
          href={routes.measureHeadphones()}
        />
      </List>
      <p class="small muted">
        {t(
          'The result goes into {name}. The microphone is open only while you measure, and nothing leaves this device. This guide has been tried with simulated microphones only, never with a real one.',
          { name: nameOf(profile) },
        )}
      </p>
    </Screen>
  );
}
