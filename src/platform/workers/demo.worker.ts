import { transfer } from 'comlink';
import { writeWav } from '../../core/formats/wav-writer';
import { demoPiece } from '../../core/scene/demo/piece';
import { serve } from './serve';

const demo = {
  wav() {
    const bytes = writeWav(demoPiece(), 'pcm16');
    return transfer(bytes, [bytes.buffer]);
  },
};

export type DemoWorker = typeof demo;

serve(demo);
