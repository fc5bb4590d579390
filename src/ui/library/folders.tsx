import { useMemo } from 'preact/hooks';
import { contentsOf, type Folder } from '../../core/music/catalogue';
import { t } from '../../platform/language/words';
import { tracks } from '../../platform/library/library';
import { routes } from '../routes/routes';
import { Card } from './cards';
import { Mosaic } from './cover-art';
import { TrackList } from './track-list';
import { VirtualList } from './virtual-list';
import { tracksText } from './words';

const FolderCard = ({ folder: { path, name, tracks: held } }: { folder: Folder }) => (
  <Card class="library-entry" href={routes.folder({ path })} title={name} detail={tracksText(held.length)}>
    <Mosaic tracks={held} name={path} icon="folder" />
  </Card>
);

/** The folders in a folder, and then its own tracks. Files that were chosen one by one are at the top, ''. */
export function FolderContents({ path }: { path: string }) {
  const { folders, files } = useMemo(() => contentsOf(path, tracks.value), [path, tracks.value]);
  return (
    <>
      {folders.length > 0 && (
        <VirtualList
          label={t('Folders')}
          class="library-entries"
          count={folders.length}
          renderItem={(index) => <FolderCard folder={folders[index]} />}
        />
      )}
      {files.length > 0 && <TrackList label={t('Tracks')} tracks={files} />}
    </>
  );
}
