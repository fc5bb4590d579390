import { inFileOrder } from '../../core/music/catalogue';
import { lastStepOf, parentOf } from '../../core/music/track';
import { t } from '../../platform/language/words';
import { tracks } from '../../platform/library/library';
import { place } from '../routes/router';
import { Collection, Gone } from './collection';
import { Mosaic } from './cover-art';
import { FolderContents } from './folders';
import { useKeptScroll } from './keep-scroll';
import { PlayAll } from './track-list';
import { extentOf } from './words';

export default function FolderScreen() {
  const path = place.value.query.get('path') ?? '';
  const held = path ? tracks.value.filter(({ folder }) => `${folder}/`.startsWith(`${path}/`)) : [];
  useKeptScroll();
  if (held.length === 0) return <Gone kind="Folder" />;
  const name = lastStepOf(path);
  const about = (
    <>
      {parentOf(path) && <p class="library-byline">{t('In {folder}', { folder: lastStepOf(parentOf(path)) })}</p>}
      <p class="muted small">{extentOf(held)}</p>
      <PlayAll title={name} tracks={() => inFileOrder(held)} />
    </>
  );
  return (
    <Collection
      title={name}
      art={<Mosaic tracks={held} name={path} icon="folder" />}
      tint={{ coverId: held.find(({ coverId }) => coverId)?.coverId, name: path }}
      about={about}
    >
      <FolderContents key={path} path={path} />
    </Collection>
  );
}
