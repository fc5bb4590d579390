import { writeWav } from '../formats/wav-writer';
import { demoPiece } from '../scene/demo/piece';

const bytes = writeWav(demoPiece(), 'pcm16');
postMessage(bytes, { transfer: [bytes.buffer] });
