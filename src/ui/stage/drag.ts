import { useRef } from 'preact/hooks';

type Point = [x: number, y: number];
type SvgPointerEvent = PointerEvent & { currentTarget: SVGSVGElement };

/** Handlers for an <svg> that report a drag in its own coordinates. `before` is absent at the first touch. */
export function useSvgDrag(onDrag: (point: Point, before: Point | undefined) => void) {
  const last = useRef<Point | undefined>(undefined);
  function follow({ clientX, clientY, currentTarget }: SvgPointerEvent) {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(currentTarget.getScreenCTM()?.inverse());
    onDrag([x, y], last.current);
    last.current = [x, y];
  }
  return {
    onPointerDown(event: SvgPointerEvent) {
      if (!event.isPrimary || event.button !== 0) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      last.current = undefined;
      follow(event);
    },
    onPointerMove(event: SvgPointerEvent) {
      if (event.currentTarget.hasPointerCapture(event.pointerId)) follow(event);
    },
  };
}
