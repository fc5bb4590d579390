import { useEffect, useState } from 'preact/hooks';
import type { Track } from '../../core/music/track';
import { AUDIO_EXTENSIONS } from '../../core/music/track';
import type { Profile } from '../../core/profile/profile';
import { soundSettings } from '../../platform/audio/sound';
import { canShare } from '../../platform/device/save-file';
import { t, tAs } from '../../platform/language/words';
import { openLibrary, tracksById } from '../../platform/library/library';
import { activeProfile, profiles } from '../../platform/storage/profiles';
import {
  Button,
  Details,
  Empty,
  FileButton,
  formatBytes,
  Notice,
  Progress,
  Screen,
  Segmented,
  Select,
  Switch,
  saveFile,
  shareFile,
  useLoaded,
} from '../kit';
import { useJob } from '../measured/use-job';
import { nameOf } from '../profiles/summary';
import { place } from '../routes/router';
import { ownRoomOptions, roomChoiceOf, roomValueOf } from '../sound/room-options';
import { ROOM_OPTIONS } from '../sound/words';
import './export.css';
import { type Choices, makeFilterFile, makeTrackFile } from '../../platform/export/make-file';
import { routes } from '../routes/routes';
import { KindChoice } from './kind-choice';
import { KINDS, type Kind } from './kinds';

const RATES = [44_100, 48_000].map((value) => ({ value, label: t('{kilohertz} kHz', { kilohertz: value / 1000 }) }));

export default function ExportScreen() {
  const { query } = place.value;
  const [profileId, trackId] = [query.get('profile'), query.get('track')];
  const entry = profileId ? profiles.value.find(({ id }) => id === profileId) : activeProfile.value;
  useLoaded(async () => trackId && openLibrary(), [trackId]);
  if (entry) {
    const first = KINDS.find(({ value }) => value === query.get('format')) ?? KINDS[0];
    return (
      <ExportForm
        key={`${trackId} ${first.value}`}
        profile={entry.profile}
        first={first}
        track={tracksById.value.get(trackId ?? '')}
      />
    );
  }
  return (
    <Screen title={t('Export')} back={routes.profiles()}>
      <Empty
        icon="ear"
        title={t('There is no such profile to export')}
        actions={<Button href={routes.profiles()}>{t('Choose a profile')}</Button>}
      />
    </Screen>
  );
}

function ExportForm({ profile, track, first }: { profile: Profile; track?: Track; first: Kind }) {
  const [format, setFormat] = useState(first.value);
  const [choices, setChoices] = useState<Choices>({
    sampleRateHz: 48_000,
    room: soundSettings.value.room,
    ownRoomId: soundSettings.value.ownRoomId,
    densify: false,
  });
  const choose = (change: Partial<Choices>) => setChoices({ ...choices, ...change });
  const job = useJob<File>();
  useEffect(job.reset, [format, choices]);

  const kind = KINDS.find(({ value }) => value === format) as Kind;
  const kinds = KINDS.map((each) =>
    each.value === 'track' && track
      ? { ...each, detail: t('“{title}” with your ears built in', { title: track.title }) }
      : each,
  );
  const file = job.result;
  const renderTrack = (music: File | Track) => job.start((control) => makeTrackFile(profile, music, choices, control));
  return (
    <Screen
      title={t('Export {name}', { name: nameOf(profile) })}
      back={track ? routes.library() : routes.profiles()}
      actions={
        <>
          <div class="export-status">
            {job.busy && <Progress label={t('Making the file…')} value={job.share} />}
            {job.error && (
              <Notice tone="error" title={format === 'track' ? t('That music could not be used') : undefined}>
                {job.error}
              </Notice>
            )}
            {file && (
              <Notice tone="success">
                {t('{name} is ready ({size}).', { name: file.name, size: formatBytes(file.size) })}
              </Notice>
            )}
          </div>
          {file && format === 'track' && <Button onClick={job.reset}>{tAs('song', 'Another')}</Button>}
          {file && canShare(file) && (
            <Button icon="share" onClick={() => shareFile(file)}>
              {t('Share')}
            </Button>
          )}
          {format === 'track' && !track && !job.busy && !file ? (
            <FileButton
              kind="primary"
              icon="music"
              accept={AUDIO_EXTENSIONS.join()}
              onFiles={([music]) => renderTrack(music)}
            >
              {t('Choose music')}
            </FileButton>
          ) : (
            // One button throughout, so that it keeps the focus.
            <Button key="main" {...mainAction()} />
          )}
        </>
      }
    >
      <KindChoice kinds={kinds} value={format} onChange={setFormat} />
      {format !== 'sofa' && (
        <Select
          label={t('Room')}
          value={roomValueOf(choices)}
          options={[...ROOM_OPTIONS, ...ownRoomOptions()]}
          onChange={(value) => choose(roomChoiceOf(value))}
        />
      )}
      <Segmented
        label={t('Sample rate')}
        value={choices.sampleRateHz}
        options={RATES}
        onChange={(sampleRateHz) => choose({ sampleRateHz })}
      />
      {format === 'sofa' && profile.model === 'measured' && (
        <Switch
          label={t('Finer steps')}
          detail={t('Every 1.25° around instead of 5°. Four times the size.')}
          checked={choices.densify}
          onChange={(densify) => choose({ densify })}
        />
      )}
      <Details summary={t('How do I use it?')}>
        <ol class="export-steps">
          {kind.steps.map((step) => (
            <li key={step}>{step}</li>
          ))}
        </ol>
        <p class="muted">{t('The file holds no headphone correction, and the sound will not follow your head.')}</p>
      </Details>
    </Screen>
  );

  function mainAction() {
    if (job.busy) return { children: t('Cancel'), onClick: job.reset };
    if (file)
      return { kind: 'primary', icon: 'download', children: t('Download'), onClick: () => saveFile(file) } as const;
    const make = () =>
      format === 'track'
        ? track && renderTrack(track)
        : job.start((control) => makeFilterFile(profile, format, choices, control));
    return { kind: 'primary', children: t('Make the file'), onClick: make } as const;
  }
}
