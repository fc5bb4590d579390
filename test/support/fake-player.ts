/** The real player on fake parts, under Vitest's fake timers. Tabs that are opened on one device share its store. */
import { signal } from '@preact/signals';
import * as v from 'valibot';
import { afterEach, beforeEach, vi } from 'vitest';
import { InputError } from '../../src/core/formats/input-error';
import { SYSTEM_CLOCK } from '../../src/platform/player/clock';
import { createPlayer } from '../../src/platform/player/create-player';
import { createElementLender } from '../../src/platform/player/element';

export function useFakeTime() {
  beforeEach(() => {
    vi.useFakeTimers();
    vi.stubGlobal('MediaMetadata', Object);
  });
  afterEach(() => vi.useRealTimers());
}

export const pass = (seconds = 0.1) => vi.advanceTimersByTimeAsync(1000 * seconds);

export const track = (id, durationSeconds = 60, more = {}) => ({ id, title: id, durationSeconds, ...more });

const TICK_MS = 250;
const START_MS = 20;

/**
 * As the HTML standard has it, with two platforms' rules. Chromium shows controls from when it plays until it ends,
 * fails or changes source. After an interruption WebKit plays again unless the page has called pause().
 */
class FakeElement extends EventTarget {
  paused = true;
  ended = false;
  error = null;
  currentTime = 0;
  duration = Number.NaN;
  hasControls = false;
  #src = '';
  #willResume = false;
  #starts = [];
  #timer;

  constructor(private readonly tab) {
    super();
  }

  get src() {
    return this.#src;
  }

  set src(src) {
    this.#src = src;
    this.load();
  }

  removeAttribute() {
    this.#src = '';
  }

  load() {
    this.#stop('AbortError');
    this.#willResume = false;
    const duration = this.tab.device.secondsOfFile(this.#src);
    Object.assign(this, { ended: false, error: null, currentTime: 0, hasControls: false, duration });
  }

  play() {
    if (this.tab.refusesPlay) return Promise.reject(new DOMException('', 'NotAllowedError'));
    if (this.paused) {
      this.paused = false;
      this.#tell('play');
      this.#timer = setTimeout(() => this.#tick(0), START_MS);
    }
    return new Promise((resolve, reject) => this.#starts.push({ resolve, reject }));
  }

  pause() {
    this.#willResume = false;
    if (!this.paused) this.#tell('pause');
    this.#stop('AbortError');
  }

  interrupt() {
    if (this.paused) return;
    this.pause();
    this.#willResume = true;
  }

  endInterruption() {
    if (this.#willResume) this.play().catch(() => {});
    this.#willResume = false;
  }

  fail() {
    Object.assign(this, { error: { code: 3 }, hasControls: false });
    this.#stop('NotSupportedError');
    this.dispatchEvent(new Event('error'));
  }

  #tell(type) {
    queueMicrotask(() => this.dispatchEvent(new Event(type)));
  }

  #stop(name) {
    this.paused = true;
    clearTimeout(this.#timer);
    for (const { reject } of this.#starts.splice(0)) reject(new DOMException('', name));
  }

  #tick(ms) {
    if (this.tab.device.damaged.has(this.#src)) return this.fail();
    for (const { resolve } of this.#starts.splice(0)) resolve();
    this.currentTime = Math.min(this.duration, this.currentTime + ms / 1000);
    this.ended = this.currentTime >= this.duration;
    this.hasControls = !this.ended;
    if (this.ended) this.#stop('AbortError');
    else this.#timer = setTimeout(() => this.#tick(TICK_MS), TICK_MS);
    this.dispatchEvent(new Event('timeupdate'));
    if (this.ended) this.dispatchEvent(new Event('ended'));
  }
}

function fakeContext() {
  const node = (more) => {
    const made = { context, connect: (to) => Object.assign(to, { input: made }), disconnect() {}, ...more };
    return made;
  };
  const context = {
    currentTime: 0,
    createGain: () => node({ gain: { value: 1, setTargetAtTime() {} } }),
    createMediaElementSource: (element) => node({ element }),
  };
  return context;
}

export function fakeDevice(tracks) {
  const [drafts, listeners] = [new Map(), []];
  const device = {
    tracksById: signal(new Map(tracks.map((each) => [each.id, each]))),
    levelling: signal('track'),
    /** Files that the element fails on. */
    damaged: new Set(),
    /** The ids of tracks whose server is away. */
    outOfReach: signal([]),
    openMs: 5,
    drafts,
    secondsOfFile: (id) => tracks.find((each) => (each.fileId ?? each.id) === id)?.fileSeconds ?? secondsOf(id),
    openTab,
  };
  const secondsOf = (id) => tracks.find((each) => each.id === id)?.durationSeconds ?? 10;

  function defineDraft(name, schema) {
    const read = () => (v.is(schema, drafts.get(name)) ? structuredClone(drafts.get(name)) : undefined);
    const save = async (value) => void drafts.set(name, value);
    return { load: async () => read(), save, clear: () => save(undefined), update: (change) => save(change(read())) };
  }

  /** `real` may have the true engine's `setTrackGain` and `fadeOut`. */
  function openTab(real = {}) {
    const [connected, onStatus, onRebuild] = [new Set(), [], []];
    const tab = { device, elements: [], commands: {}, refusesPlay: false };
    const rebuild = (isOldAlive) => {
      engine.context = fakeContext();
      engine.isStuck = false;
      for (const listener of onRebuild) listener(isOldAlive);
    };
    const engine = {
      context: fakeContext(),
      connect(node) {
        connected.add(node);
        return () => connected.delete(node);
      },
      setTrackGain: real.setTrackGain ?? (() => {}),
      onStatus: (listener) => onStatus.push(listener),
      onRebuild: (listener) => onRebuild.push(listener),
    };
    const page = Object.assign(new EventTarget(), { hidden: false });
    const mediaSession = { setActionHandler: (action, handler) => Object.assign(tab.commands, { [action]: handler }) };
    const player = createPlayer({
      element: createElementLender(() => tab.elements[tab.elements.push(new FakeElement(tab)) - 1], engine),
      engine,
      opener: {
        async planFor(track) {
          await new Promise((resolve) => setTimeout(resolve, 30));
          if (device.outOfReach.peek().includes(track.id)) throw new InputError('This device is offline.');
          return { track, playbackPath: 'element', gain: 1 };
        },
        mediaFor: async ({ track }) => track.fileId ?? track.id,
        readAhead: async () => {},
        isTranscoded: () => false,
        hasOtherPath: () => false,
        refusalOf: () => new InputError('It is damaged.'),
      },
      sound: {
        mode: signal('personal'),
        prepare() {},
        start: async () => void (engine.isStuck && rebuild(false)),
        fadeOut: real.fadeOut ?? (() => () => {}),
      },
      clock: SYSTEM_CLOCK,
      mediaSession,
      page,
      store: {
        open: () => new Promise((resolve) => setTimeout(resolve, device.openMs)),
        tracksById: device.tracksById,
        isInReach: ({ id }) => !device.outOfReach.value.includes(id),
        levelling: device.levelling,
        defineDraft,
        coverUrl: async () => undefined,
        tellOtherTabs(topic) {
          for (const other of listeners) if (other.tab !== tab && other.topic === topic) setTimeout(other.listener, 1);
        },
        onOtherTab: (topic, listener) => listeners.push({ tab, topic, listener }),
      },
    });
    player.start();
    return Object.assign(tab, {
      player,
      page,
      mediaSession,
      rebuild,
      element: () => tab.elements.at(-1),
      /** The files that reach the headphones. */
      heard: () => [...connected].flatMap(({ input: { element } }) => (element.paused ? [] : [element.src])),
      connectedCount: () => connected.size,
      /** The state's tag and the current track. */
      status: () => `${player.state.value.kind} ${player.currentTrack.value?.id}`,
      stickContext() {
        engine.isStuck = true;
        for (const listener of onStatus) listener({ state: 'stuck' });
      },
    });
  }
  return device;
}

/** A tab that has begun to play all of these tracks. */
export async function playing(...tracks) {
  const tab = fakeDevice(tracks).openTab();
  tab.player.playTracks(
    tracks.map(({ id }) => id),
    0,
  );
  await pass();
  return tab;
}
