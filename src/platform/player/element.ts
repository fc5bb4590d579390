/**
 * A context's one media element, lent to whatever plays. There is no second, because WebKit gives the lock screen to
 * the element that was last loaded near a tap or a track's end, whether it plays or not. Between loans it keeps its
 * source: without one, Chromium gives up audio focus and WebKit shows no Now Playing.
 */
import { writeWav } from '../../core/formats/wav-writer';
import { logged } from '../errors/log';

export interface Loan {
  element: HTMLAudioElement;
  source: MediaElementAudioSourceNode;
  /** Aborted when the loan ends, which the next borrower also brings about. */
  signal: AbortSignal;
  /** An address, or what one is made for. */
  load(media: string | Blob | MediaSource): void;
  on(type: keyof HTMLMediaElementEventMap, listener: () => void): void;
  end(): void;
}

type Slot = Pick<Loan, 'element' | 'source'> & { loan?: AbortController };

/** Ten seconds, as Android shows no controls for under five. */
export const silence = () =>
  new Blob([writeWav({ sampleRateHz: 8000, channels: [new Float32Array(80_000)] }, 'pcm16')], { type: 'audio/wav' });

function empty({ element }: Slot): void {
  URL.revokeObjectURL(element.src);
  element.removeAttribute('src');
  element.load();
}

export function createElementLender(newElement: () => HTMLAudioElement, output: { readonly context: AudioContext }) {
  /** An element can be tied to a context only once, and iOS lets it play by itself only after a tap, so it is reused. */
  let current: Slot | undefined;

  function slotNow(): Slot {
    const { context } = output;
    if (current?.source.context === context) return current;
    if (current && !current.loan) empty(current);
    const element = Object.assign(newElement(), { preload: 'auto' });
    current = { element, source: context.createMediaElementSource(element) };
    return current;
  }

  function borrow(slot = slotNow()): Loan {
    const { element, source } = slot;
    slot.loan?.abort();
    const loan = new AbortController();
    const { signal } = loan;
    slot.loan = loan;
    signal.addEventListener('abort', () => {
      slot.loan = undefined;
      element.pause();
      element.loop = false;
      if (slot !== current) empty(slot);
    });
    return {
      element,
      source,
      signal,
      load(media) {
        URL.revokeObjectURL(element.src);
        element.src = typeof media === 'string' ? media : URL.createObjectURL(media);
      },
      on: (type, listener) => element.addEventListener(type, listener, { signal }),
      end: () => loan.abort(),
    };
  }

  return {
    borrow,
    /** Call inside a tap. */
    unlock(): void {
      const { element, loan } = slotNow();
      if (!loan) element.load();
    },
    /** Chromium also drops the controls of an element that has ended or failed, so that one is left paused in silence. */
    holdLockScreen(): void {
      if (!current || current.loan || !(current.element.ended || current.element.error)) return;
      const loan = borrow(current);
      loan.load(silence());
      loan.element
        .play()
        .catch((error) => loan.signal.aborted || logged('holding the lock screen')(error))
        .then(loan.end);
    },
    leaveLockScreen: () => current && !current.loan && empty(current),
  };
}

export type ElementLender = ReturnType<typeof createElementLender>;
