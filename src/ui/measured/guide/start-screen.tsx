import { openSession } from '../../../platform/drafts/measuring';
import { activeProfile } from '../../../platform/storage/profiles';
import { Button, countOf, List, Notice, Row, Screen, useLoaded } from '../../kit';
import { nameOf } from '../../profiles/summary';
import { routes } from '../../routes/routes';
import { PosturePicture } from './pictures';

export default function StartScreen() {
  const { id, profile } = activeProfile.value;
  const session = useLoaded(() => openSession(id), [id]).value?.current.value;
  return (
    <Screen
      title="Measure your ears"
      back={routes.profiles()}
      figure={<PosturePicture posture={{ turnDeg: 30, nodDeg: -20 }} />}
      lead="With a small microphone in your ear, you turn and nod in front of a loudspeaker. It takes about ten minutes, and comes closest to your own hearing."
    >
      {session && (
        <Notice
          title={`${countOf(session.takes.length, 'direction')} measured so far`}
          actions={
            <Button small kind="primary" href={session.ear ? routes.measureOne() : routes.measurePair()}>
              Continue
            </Button>
          }
        />
      )}
      <List title="What do you have?">
        <Row
          icon="head"
          title="A pair of in-ear microphones"
          detail="On a computer, with any loudspeaker"
          href={routes.measurePair()}
        />
        <Row
          icon="phone"
          title="One small wired microphone"
          detail="On a phone, with its own or another loudspeaker"
          href={routes.measureOne()}
        />
        <Row
          icon="file"
          title="A recorder"
          detail="Take the sweep and a plan along, and bring back the files"
          href={routes.recorder()}
        />
      </List>
      <List>
        <Row
          icon="headphones"
          title="Measure your headphones"
          detail="Over-ear or on-ear, with the same microphones"
          href={routes.measureHeadphones()}
        />
      </List>
      <p class="small muted">
        The result goes into {nameOf(profile)}. The microphone is open only while you measure, and nothing leaves this
        device. This guide has been tried with simulated microphones only, never with a real one.
      </p>
    </Screen>
  );
}
