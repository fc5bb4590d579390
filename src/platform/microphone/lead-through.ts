/** Leads a listener from one direction to the next, hands free: words and ticks, two sweeps, and a verdict. */

import { type Spherical, vectorFromSpherical } from '../../core/geometry/direction';
import { type Fault, faultText } from '../../core/recording/faults';
import { headShadowOf } from '../../core/recording/head-shadow';
import { postureFor, postureText } from '../../core/recording/posture';
import { withRoomOf } from '../../core/recording/room-responses';
import { advanced, angleDeg, judgeTake, plannedFor, type Session } from '../../core/recording/session';
import { SWEEP_SECONDS } from '../../core/recording/sweep';
import { playCue } from '../audio/cues';
import { say, stopSpeaking } from '../audio/speech';
import { pause } from '../device/wait';
import { t, worded } from '../language/words';
import type { TrackingSourceName } from '../sensors/tracking-sources';
import { type CheckedRig, listen } from './find-level';
import { followHead, type HeadAim } from './head-aim';

export interface Moment {
  doing: 'facing' | 'moving' | 'holding';
  /** Why this direction is asked for again. */
  fault?: Fault;
  /** Ends the wait. */
  ready?(): void;
}

interface Leading {
  rig: CheckedRig;
  plan: Spherical[];
  sourceName?: TrackingSourceName;
  signal: AbortSignal;
  onMoment(moment: Moment): void;
  onSession(session: Session): Promise<void>;
}

const MOST_TRIES = 3;
const TICK_MS = 500;
/** Long enough to hear the words, and then to move. */
const WAIT_TICKS = { facing: 8, moving: 16, afterFault: 26, tracked: 40, counted: 6, settled: 3 };
const ON_AIM_DEG = 8;
/** The tone that says "keep still" must be over before the sweep. */
const RING_MS = 600;

/** With a tracker the ticks rise as the head nears its place, and the wait ends there. Otherwise they count down. */
async function waitForHead(
  tickCount: number,
  missDegNow: () => number | undefined,
  signal: AbortSignal,
  offer: (ready: () => void) => void,
): Promise<void> {
  let isReady = false;
  offer(() => {
    isReady = true;
  });
  for (let tick = 0, settled = 0; !isReady && settled < WAIT_TICKS.settled; tick++) {
    const missDeg = missDegNow();
    const leftCount = (missDeg === undefined ? tickCount : WAIT_TICKS.tracked) - tick;
    if (leftCount <= 0) return;
    settled = missDeg !== undefined && missDeg < ON_AIM_DEG ? settled + 1 : 0;
    if (missDeg !== undefined) playCue('tick', { octavesUp: Math.max(-0.5, 1 - missDeg / 40) });
    else if (leftCount <= WAIT_TICKS.counted && leftCount % 2 === 0) playCue('tick');
    await pause(TICK_MS, signal);
  }
}

/** Call inside a tap. Resolves at the session's goal, or with the fault that one direction keeps having. */
export async function leadThrough(start: Session, leading: Leading): Promise<Fault | undefined> {
  const { rig, plan, sourceName, signal, onMoment, onSession } = leading;
  signal.addEventListener('abort', stopSpeaking);
  let aim: HeadAim | undefined;
  if (sourceName) {
    const following = followHead(sourceName, signal);
    say(t('Face the loudspeaker, and look level.'));
    onMoment({ doing: 'facing' });
    aim = await following;
    await waitForHead(
      WAIT_TICKS.facing,
      () => undefined,
      signal,
      (ready) => onMoment({ doing: 'facing', ready }),
    );
    aim.recentre();
  }

  const sweeps = [0, 1].map(() => ({ gainDb: rig.gainDb, side: 'left' as const }));
  let fault: Fault | undefined;
  for (let session = start, tries = 0; session.done < session.goal; ) {
    if (tries === MOST_TRIES) return fault;
    const planned = plannedFor(session.ear, plan[session.done]);
    const posture = postureFor(planned);
    say(`${fault ? worded(faultText(fault)) : ''} ${worded(postureText(posture))}`);
    const missDegNow = () => {
      const seen = aim?.loudspeaker();
      return seen && angleDeg(seen, vectorFromSpherical(planned));
    };
    await waitForHead(fault ? WAIT_TICKS.afterFault : WAIT_TICKS.moving, missDegNow, signal, (ready) =>
      onMoment({ doing: 'moving', fault, ready }),
    );

    stopSpeaking();
    onMoment({ doing: 'holding', fault });
    playCue('go');
    await pause(RING_MS, signal);
    const tracked = [aim?.loudspeaker(), undefined];
    // The listener starts to relax as soon as the second sweep is over.
    const timer = setTimeout(() => tracked.splice(1, 1, aim?.loudspeaker()), 2000 * SWEEP_SECONDS);
    const heard = await listen(rig, sweeps, signal).finally(() => clearTimeout(timer));
    const verdict = judgeTake(session, planned, heard, tracked);
    fault = verdict.fault;
    playCue(fault ? 'wrong' : session.done + 1 < session.goal ? 'done' : 'stop');
    tries = fault ? tries + 1 : 0;
    if (verdict.take) {
      const wasMissing = headShadowOf(session.takes) === 'missing';
      session = { ...advanced(session, verdict.take), room: withRoomOf(session.room ?? [], heard, verdict.take) };
      await onSession(session);
      // It stops once to say so. More directions may yet show an unusual head.
      if (!wasMissing && headShadowOf(session.takes) === 'missing') return 'no-head';
    }
  }
}
