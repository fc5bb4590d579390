import { useMemo, useState } from 'preact/hooks';
import { plainDigits, typedNumber } from '../../core/formats/typed-number';
import type { Album } from '../../core/music/albums/albums';
import { codePagesFor, doubtfulTextsOf, valuesIn } from '../../core/music/names';
import { CODE_PAGES, type CodePage, decodeAs } from '../../core/music/text/code-pages';
import { type AlbumEdits, tidyTag } from '../../core/music/track';
import { artistText } from '../../platform/language/stored-names';
import { t, worded } from '../../platform/language/words';
import { chooseCodePage } from '../../platform/library/corrections';
import { editAlbum } from '../../platform/library/regroup';
import { idsOf } from '../../platform/library/shelves';
import { FormSheet, Menu, MenuItem, Notice, offerUndo, Sheet, TextField, useTask } from '../kit';

const SAMPLE_COUNT = 3;

interface Props {
  album: Album;
  onClose(): void;
}

/** Each different way that the names can be read, the likeliest first. */
function readingsOf({ tracks }: Album) {
  const texts = [...new Set(tracks.flatMap(({ encoded }) => (encoded ? doubtfulTextsOf(encoded.names) : [])))];
  const readAs = (codePage: CodePage) => texts.map((text) => tidyTag(decodeAs(text, codePage)));
  const current = readAs(tracks.find(({ encoded }) => encoded)?.encoded?.codePage ?? 'windows-1252').join('\n');
  const readings = codePagesFor(tracks, navigator.languages).map((codePage) => {
    const names = readAs(codePage);
    return { codePage, whole: names.join('\n'), sample: names.slice(0, SAMPLE_COUNT).join(' · ') };
  });
  return readings
    .filter(({ whole }, index) => readings.findIndex((other) => other.whole === whole) === index)
    .map((reading) => ({ ...reading, isChosen: reading.whole === current }));
}

export function CodePageSheet({ album, onClose }: Props) {
  const readings = useMemo(() => readingsOf(album), [album]);
  const task = useTask();
  const choose = (codePage: CodePage) => task.run(() => chooseCodePage(idsOf(album.tracks), codePage).then(onClose));
  return (
    <Sheet open title={t('Which reads right?')} onClose={onClose}>
      <p class="muted small">
        {t('These files do not say which alphabet their names are in. Your choice holds for the whole album.')}
      </p>
      {task.error && <Notice tone="error">{task.error}</Notice>}
      <Menu>
        {readings.map(({ codePage, sample, isChosen }) => (
          <MenuItem
            key={codePage}
            label={sample}
            detail={worded(CODE_PAGES[codePage])}
            isChosen={isChosen}
            onClick={() => choose(codePage)}
          />
        ))}
      </Menu>
    </Sheet>
  );
}

const FIELDS = ['album', 'albumArtist', 'genres', 'year'] as const;
type Field = (typeof FIELDS)[number];

export function EditSheet({ album, onClose }: Props) {
  const { title, artist, year, tracks } = album;
  const genres = [...new Set(tracks.flatMap((track) => track.genres ?? []))].join('; ');
  const labels = { album: t('Album'), albumArtist: t('Album artist'), genres: t('Genre'), year: t('Year') };
  const before = { album: title, albumArtist: artistText(artist), genres, year: `${year ?? ''}` };
  const [typed, setTyped] = useState(before);
  const yearError = /^\s*([1-9]\d{3})?\s*$/.test(plainDigits(typed.year))
    ? undefined
    : t('Give the year as four digits, or leave it empty.');
  const [hasTried, setHasTried] = useState(false);
  async function save() {
    setHasTried(true);
    if (yearError) return false;
    const all: AlbumEdits = {
      album: tidyTag(typed.album) || title,
      albumArtist: tidyTag(typed.albumArtist),
      genres: valuesIn([tidyTag(typed.genres)]),
      year: typedNumber(typed.year) || undefined,
    };
    const edits = Object.fromEntries(
      Object.entries(all).filter(([name]) => typed[name as Field] !== before[name as Field]),
    );
    if (Object.keys(edits).length > 0) offerUndo(t('Changed the album’s details.'), await editAlbum(album, edits));
  }
  return (
    <FormSheet title={t('Album details')} onSave={save} onClose={onClose}>
      {FIELDS.map((name) => (
        <TextField
          key={name}
          label={labels[name]}
          value={typed[name]}
          inputMode={name === 'year' ? 'numeric' : undefined}
          error={name === 'year' && hasTried ? yearError : undefined}
          onInput={(text) => setTyped({ ...typed, [name]: text })}
        />
      ))}
      <p class="muted small">{t('This changes what Auricle shows, and not your files.')}</p>
    </FormSheet>
  );
}
