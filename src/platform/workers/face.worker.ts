import { FaceLandmarker } from '@mediapipe/tasks-vision';
import { type Face, faceOf } from '../../core/vision/face';
import { serve } from './serve';

let landmarker: FaceLandmarker;
let lastTimeMs = 0;

const faceReader = {
  async load(modelUrl: string, wasmLoaderPath: string, wasmBinaryPath: string): Promise<void> {
    const response = await fetch(modelUrl);
    if (!response.ok) throw new Error(`status ${response.status}`);
    landmarker = await FaceLandmarker.createFromOptions(
      { wasmLoaderPath, wasmBinaryPath },
      {
        baseOptions: { modelAssetBuffer: new Uint8Array(await response.arrayBuffer()), delegate: 'CPU' },
        // Left to itself, it asks `document` for one in Chrome and Firefox on iOS, and a worker has none.
        canvas: new OffscreenCanvas(1, 1),
        runningMode: 'VIDEO',
        outputFacialTransformationMatrixes: true,
      },
    );
  },

  read(frame: ImageBitmap): Face | undefined {
    try {
      // MediaPipe fails for good unless every frame is later than the last.
      lastTimeMs = Math.max(lastTimeMs + 1, Math.round(performance.now()));
      const { faceLandmarks, facialTransformationMatrixes } = landmarker.detectForVideo(frame, lastTimeMs);
      const [points, matrix] = [faceLandmarks[0], facialTransformationMatrixes[0]?.data];
      return points && matrix ? faceOf({ points, matrix }, frame.width, frame.height) : undefined;
    } finally {
      frame.close();
    }
  },
};

export type FaceReader = typeof faceReader;

serve(faceReader);
