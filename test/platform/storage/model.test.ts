/**
 * Random orders of edits, undos, paused tunings, reloads and restores in two tabs, against a flat list of facts. One
 * tab hears of the other's changes, and one is frozen and never does.
 */
import { expect, test } from 'vitest';
import { seededRandom } from '../../../src/core/dsp/random';
import { withoutTuning } from '../../../src/core/profile/operations';
import { DEFAULT_SOUND, soundSettingsSchema } from '../../../src/core/scene/settings';
import { heightTrialsOf, ROUND_TRIALS, stepOf, withAnswer } from '../../../src/core/walkthrough/steps';
import { startWalkthrough } from '../../../src/core/walkthrough/walkthrough';
import { numbersOf, photoNumbered, traceNumbered, trialNumbered } from '../../support/evidence';
import { launch } from './launch';

const { side } = traceNumbered(0);
const TONE = ['bassDb', 'trebleDb'];
const having = (kind, numbers, value) => Object.fromEntries(numbers.map((number) => [`${kind} ${number}`, value]));
const numbersIn = (facts, kind) =>
  Object.keys(facts).flatMap((name) => (facts[name] && name.startsWith(`${kind} `) ? Number(name.split(' ')[1]) : []));
const ascending = (numbers) => numbers.toSorted((a, b) => a - b);

/** An undo applies while some fact is as its change left it, and none has been given a third value. */
function undoneFacts({ before, after, ear }, facts) {
  const names = Object.keys(after);
  const isOvertaken = (name) => !TONE.includes(name) && ![before[name], after[name]].includes(facts[name]);
  if (names.some(isOvertaken) || (ear && ear.number !== facts.ear)) return undefined;
  const intact = names.filter((name) => facts[name] === after[name]);
  return intact.length > 0 ? Object.fromEntries(intact.map((name) => [name, before[name]])) : undefined;
}

async function openTab(world, listens) {
  const tab = await launch(world.disk, { listens, more: ['library/playlists', 'drafts/tuning'] });
  world.disk = tab.disk;
  world.id ??= tab.activeProfile.value.id;
  await tab.openPlaylists();
  const sound = tab.defineSetting('sound', soundSettingsSchema, DEFAULT_SOUND);
  return { ...tab, listens, sound, offers: [], draft: await tab.openWalkthrough(world.id), seen: world.facts.draft };
}

function note(world, tab, undo, changes, more = {}) {
  const after = Object.fromEntries(Object.entries(changes).filter(([name, value]) => world.facts[name] !== value));
  expect(undo.isEmpty).toBe(Object.keys(after).length === 0);
  const offer = { undo, before: { ...world.facts }, after, ...more };
  Object.assign(world.facts, after);
  if (undo.isEmpty) return;
  if (tab.listens) offer.stopWatching = undo.isPossible.subscribe(() => {});
  if (tab.offers.push(offer) > 3) tab.offers.shift().stopWatching?.();
}

/** A tab that has not seen the latest of an unfinished tuning is refused, and catches up. */
async function wasOvertaken({ facts }, tab, write) {
  if (!facts.draft?.pending.length || tab.seen === facts.draft) return false;
  await expect(write()).rejects.toThrow(/another tab/);
  tab.seen = facts.draft;
  return true;
}

const ACTIONS = {
  async headSize(world, tab, number) {
    const circumferenceMm = number % 3 ? 500 + (number % 100) : undefined;
    const undo = await tab.updateProfile(world.id, (profile) => ({ ...profile, head: { circumferenceMm } }));
    note(world, tab, undo, { circumferenceMm });
  },
  async saveEar(world, tab, number) {
    const undo = await tab.saveEar(world.id, traceNumbered(number), photoNumbered(number));
    note(world, tab, undo, { ear: number, photo: number }, { ear: { number } });
  },
  async removeEarOrPhoto(world, tab, number) {
    const [remove, ear] = number % 2 ? [tab.removeEar, undefined] : [tab.removePhoto, world.facts.ear];
    note(world, tab, await remove(world.id, side), { ear, photo: undefined }, { ear: { number: ear } });
  },
  async removeTuning(world, tab) {
    const gone = having('trial', numbersIn(world.facts, 'trial'), undefined);
    note(world, tab, await tab.updateProfile(world.id, withoutTuning), gone);
  },
  /** Some answers, and then a pause. */
  async sharpen(world, tab, number) {
    for (let count = 0; count < 4 + (number % 7); count++) {
      const held = tab.draft.current.value;
      const isOpen = held && stepOf(held).name !== 'done';
      const from = isOpen ? held : startWalkthrough(tab.activeProfile.value.profile, number, { kind: 'sharpen' });
      const trial = ++world.trialCount;
      const to = withAnswer(from, { to: 'height', trial: trialNumbered(trial) });
      const isLast = to.answers.length === ROUND_TRIALS;
      const write = () => (isLast ? tab.saveStep(tab.draft, from, to) : tab.draft.keep(to));
      if (await wasOvertaken(world, tab, write)) return;
      await write();
      const pending = [...(world.facts.draft?.pending ?? []), trial];
      tab.seen = world.facts.draft = { pending: isLast ? [] : pending };
      if (isLast) return void Object.assign(world.facts, having('trial', pending, true));
    }
  },
  async discardTuning(world, tab) {
    const held = tab.draft.current.value;
    const write = () => tab.discardWalkthrough(tab.draft, held);
    if (!held || (await wasOvertaken(world, tab, write))) return;
    const saved = stepOf(held).name === 'done' ? numbersOf(heightTrialsOf(held)) : [];
    note(world, tab, await write(), { ...having('trial', saved, undefined), draft: undefined });
    tab.seen = undefined;
  },
  async addEntry(world, tab, number) {
    const track = { id: `${number}`, title: 'T', artist: '', album: '', fileName: 't.mp3', durationSeconds: 1 };
    note(world, tab, await tab.addToPlaylist('favourites', [track]), having('entry', [number], true));
  },
  async removeEntry(world, tab, number) {
    const { entries } = tab.favourites.value;
    const entry = entries[number % entries.length];
    if (entry) note(world, tab, await tab.removeEntries('favourites', [entry.id]), having('entry', [entry.trackId]));
  },
  async tone(world, tab, number) {
    const changes = number % 3 ? { [TONE[number % 2]]: 1 + (number % 5) } : { bassDb: 0, trebleDb: 0 };
    const undo = tab.sound.update((sound) => ({ ...sound, ...changes }));
    await tab.settingsSaved();
    // A setting's offer is judged by what its tab shows, which in a frozen one is old.
    if (tab.listens) note(world, tab, undo, changes, { isSetting: true });
    else Object.assign(world.facts, changes);
  },
  async undo(world, tab, number) {
    const [offer] = tab.offers.splice(-1 - (number % 3), 1);
    if (!offer) return;
    offer.stopWatching?.();
    const facts = !offer.isWithdrawn && undoneFacts(offer, world.facts);
    world.outcomes.add(facts ? 'undone' : 'refused');
    if (!facts) return expect(offer.undo.run()).rejects.toThrow(/cannot be undone/);
    await offer.undo.run();
    Object.assign(world.facts, facts);
    if ('draft' in facts) tab.seen = facts.draft;
  },
  async reload(world, tab) {
    for (const offer of tab.offers) offer.stopWatching?.();
    Object.assign(tab, await openTab(world, tab.listens));
  },
  async backUpOrRestore(world, tab, number) {
    if (!world.backup || number % 3 === 0) {
      world.backup = { file: await tab.makeBackup(), facts: { ...world.facts } };
      return;
    }
    const { file, facts } = world.backup;
    const withSettings = number % 2 === 0;
    await tab.restoreBackup(file, { withSettings });
    Object.assign(world.facts, having('entry', numbersIn(facts, 'entry'), true));
    if (withSettings) for (const name of TONE) world.facts[name] = facts[name];
    expect(tab.profiles.value.map(({ profile }) => profileAsHeld(profile))).toContainEqual(profileAsExpected(facts));
  },
};

const profileAsHeld = ({ head, ears, listening }) => [
  head.circumferenceMm,
  ears[side],
  ascending(numbersOf(listening.trials)),
];
const profileAsExpected = (facts) => [
  facts.circumferenceMm,
  facts.ear && traceNumbered(facts.ear),
  ascending(numbersIn(facts, 'trial')),
];

async function expectInStep({ id, facts }, tab) {
  // It is queued behind whatever the tab is reading after the last change.
  await tab.change(async () => {});
  const photo = await tab.loadPhoto(id, side);
  expect({
    profile: profileAsHeld(tab.profiles.value.find((entry) => entry.id === id).profile),
    photo: photo && new Uint32Array(photo.bytes)[0],
    entries: ascending(tab.favourites.value.entries.map(({ trackId }) => Number(trackId))),
    tone: TONE.map((name) => tab.sound.value[name]),
  }).toEqual({
    profile: profileAsExpected(facts),
    photo: facts.photo,
    entries: ascending(numbersIn(facts, 'entry')),
    tone: TONE.map((name) => facts[name]),
  });
  for (const offer of tab.offers) {
    offer.isWithdrawn = (offer.isWithdrawn && !offer.isSetting) || !undoneFacts(offer, facts);
    expect(offer.undo.isPossible.value, `the offer to undo ${Object.keys(offer.after)}`).toBe(!offer.isWithdrawn);
  }
}

const CHOICES = [...Object.keys(ACTIONS), 'sharpen', 'sharpen', 'undo', 'undo', 'undo'];

test.each([1, 2, 3, 4])('nothing is lost or comes back unasked, with seed %i', { timeout: 60_000 }, async (seed) => {
  const random = seededRandom(seed);
  const world = { facts: { bassDb: 0, trebleDb: 0 }, trialCount: 0, outcomes: new Set() };
  const tabs = [await openTab(world, true), await openTab(world, false)];
  await tabs[0].updateProfile(world.id, (profile) => ({ ...profile, name: 'Ada' }));
  await tabs[0].sound.set(DEFAULT_SOUND);
  const history = [];
  for (let step = 0; step < 120; step++) {
    const [name, tab] = [CHOICES, tabs].map((options) => options[Math.floor(random() * options.length)]);
    history.push(`${name} in the ${tab.listens ? 'live' : 'frozen'} tab`);
    try {
      await ACTIONS[name](world, tab, 50 * step + 1 + Math.floor(random() * 50));
      await expectInStep(world, tabs[0]);
    } catch (cause) {
      throw new Error(`After ${history.slice(-12).join(', ')}`, { cause });
    }
  }
  await expectInStep(world, await openTab(world, false));
  expect(world.outcomes).toEqual(new Set(['undone', 'refused']));
});
