import { useEffect, useRef } from 'preact/hooks';
import { clockText } from '../../core/music/track';
import { player } from '../../platform/player/now-playing';

export function Chapters() {
  const box = useRef<HTMLDivElement>(null);
  const current = player.chapterIndex.value;
  useEffect(() => box.current?.children[current]?.scrollIntoView({ block: 'nearest' }), [current]);
  return (
    <div ref={box} class="player-lyrics player-chapters">
      {player.chapters.value.map(({ title, startSeconds }, index) => (
        <button key={index} type="button" aria-current={index === current} onClick={() => player.seek(startSeconds)}>
          <span dir="auto">{title}</span>
          <span class="small numeric">{clockText(startSeconds)}</span>
        </button>
      ))}
    </div>
  );
}
