import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Shot } from '../../platform/camera/take-ear';
import { t } from '../../platform/language/words';
import './ear-inset.css';

const [WIDTH, HEIGHT] = [198, 240];
/** Of the ear's own height. */
const VIEW_HEIGHT = 1.3;

/** The ear as the camera last saw it, close up, in a corner of the viewfinder. */
export function EarInset({ shot, isMirrored }: { shot?: Shot; isMirrored: boolean }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    if (!shot?.ear) return;
    const { box } = shot.ear;
    const height = Math.ceil(VIEW_HEIGHT * Math.max(box.width, box.height));
    const width = Math.ceil((height * WIDTH) / HEIGHT);
    const [x, y] = [box.x + (box.width - width) / 2, box.y + (box.height - height) / 2].map(Math.round);
    const cut = Object.assign(document.createElement('canvas'), { width, height });
    cut.getContext('2d')?.putImageData(shot.photo, -x, -y, x, y, width, height);
    canvas.current?.getContext('2d')?.drawImage(cut, 0, 0, WIDTH, HEIGHT);
  }, [shot]);
  if (!shot?.ear) return null;
  return (
    <div class="ear-inset" role="img" aria-label={t('Your ear, close up')} data-good={!shot.fault}>
      <canvas ref={canvas} width={WIDTH} height={HEIGHT} data-mirrored={isMirrored} />
    </div>
  );
}
