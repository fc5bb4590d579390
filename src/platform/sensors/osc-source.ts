import { InputError } from '../../core/formats/input-error';
import { message } from '../../core/formats/message';
import { OSC_EVENTS_PATH } from '../../core/pose/osc-pose';
import type { Pose } from '../../core/pose/pose';
import type { PoseSource } from './pose-source';

const NO_BRIDGE = message(
  'tracker.noBridge',
  'This page is not served with a tracker port. Run “auricle serve --osc 9000” on this computer, and open the address that it prints.',
);

/** The poses that `auricle serve --osc` passes on. */
export const oscSource: PoseSource = {
  start: (sink, signal) =>
    new Promise((resolve, reject) => {
      const events = new EventSource(OSC_EVENTS_PATH);
      let hasOpened = false;
      signal.addEventListener('abort', () => resolve(events.close()));
      events.onopen = () => {
        hasOpened = true;
        sink.lost(message('tracker.firstMessage', 'Waiting for the tracker’s first message.'));
        resolve();
      };
      events.onmessage = ({ data, timeStamp }) => {
        sink.pose(JSON.parse(data) as Pose, timeStamp);
      };
      events.addEventListener('lost', () =>
        sink.lost(message('tracker.quiet', 'The tracker has gone quiet. Tracking carries on when it is back.')),
      );
      events.onerror = () => {
        if (!hasOpened) reject(new InputError(NO_BRIDGE));
        else if (events.readyState === EventSource.CLOSED) sink.failed(NO_BRIDGE);
        else
          sink.lost(
            message('tracker.serverQuiet', 'Auricle’s server has gone quiet. Tracking carries on when it is back.'),
          );
      };
    }),
};
