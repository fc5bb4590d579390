/** Asks the browser for the sound of one other tab, and for nothing else. */

import { InputError } from '../../core/formats/input-error';
import { type Message, message } from '../../core/formats/message';

/** The parts of the Screen Capture and Capture Handle drafts that only Chromium has. */
type Devices = MediaDevices & { setCaptureHandleConfig?(config: { handle: string; permittedOrigins: string[] }): void };
type VideoTrack = MediaStreamTrack & { getCaptureHandle?(): { handle: string } | null };
declare const CaptureController: (new () => { setFocusBehavior?(behaviour: string): void }) | undefined;

const OWN_HANDLE = 'auricle';

/** Elsewhere a tab's sound is either not given, or goes on playing beside ours. */
export function canCaptureTab(): boolean {
  const devices: Partial<MediaDevices> | undefined = navigator.mediaDevices;
  return (
    Boolean(devices?.getDisplayMedia) && 'suppressLocalAudioPlayback' in (devices?.getSupportedConstraints?.() ?? {})
  );
}

function askBrowser(): Promise<MediaStream> {
  const devices: Devices = navigator.mediaDevices;
  devices.setCaptureHandleConfig?.({ handle: OWN_HANDLE, permittedOrigins: [location.origin] });
  const controller = typeof CaptureController === 'undefined' ? undefined : new CaptureController();
  // The listener stays here, to see whether sound arrives.
  controller?.setFocusBehavior?.('no-focus-change');
  const options = {
    // A picture must be asked for too.
    video: { displaySurface: 'browser', frameRate: 1 },
    // With any of the first three on, the sound arrives as processed mono.
    audio: {
      echoCancellation: false,
      noiseSuppression: false,
      autoGainControl: false,
      suppressLocalAudioPlayback: true,
      restrictOwnAudio: true,
    },
    selfBrowserSurface: 'exclude',
    surfaceSwitching: 'exclude',
    monitorTypeSurfaces: 'exclude',
    systemAudio: 'exclude',
    windowAudio: 'exclude',
    controller,
  };
  return devices.getDisplayMedia(options);
}

/** The options above are only hints, so what arrives is checked. */
function faultOf(video: VideoTrack, audio: MediaStreamTrack | undefined): Message | undefined {
  if (video.getSettings().displaySurface !== 'browser') {
    return message(
      'otherTab.notATab',
      'That was a window or a screen, whose sound would include Auricle’s own. Choose a tab.',
    );
  }
  if (video.getCaptureHandle?.()?.handle === OWN_HANDLE)
    return message('otherTab.ownTab', 'That tab is Auricle. Choose the one that plays your music or video.');
  if (!audio)
    return message(
      'otherTab.noSound',
      'The tab was shared without its sound. Try again, with “Also share tab audio” switched on.',
    );
}

/** Call inside a tap. Gives nothing if the listener closes the browser's question. */
export async function captureTab(): Promise<MediaStreamTrack | undefined> {
  const stream = await askBrowser().catch((error: Error) => {
    if (error.name === 'NotAllowedError' && !/system|policy/i.test(error.message)) return undefined;
    throw new InputError(
      message(
        'otherTab.refused',
        'The browser could not share the tab. Allow it to record the screen in your system’s settings, then try again.',
      ),
      { cause: error },
    );
  });
  if (!stream) return undefined;
  const [[video], [audio]] = [stream.getVideoTracks(), stream.getAudioTracks()];
  const fault = faultOf(video, audio);
  video.stop();
  if (!fault) return audio;
  audio?.stop();
  throw new InputError(fault);
}
