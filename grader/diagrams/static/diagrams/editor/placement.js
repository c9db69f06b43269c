// Where a panel goes on the canvas: near a point of the drawing, and hiding as little of it as it can.

import { RADIUS } from "../lettering.js";
import { cheapest, plus, pointOn } from "./geometry.js";

const EDGE = 8;
const COACH_HEIGHT = 36;

/** The panel's top left corner, `offset` pixels from a point of the drawing but inside the canvas. */
export function cornerAt(viewport, point, offset, size) {
  const wanted = plus(viewport.toScreen(point), offset);
  const clamp = (axis) => Math.max(EDGE, Math.min(viewport.size[axis] - size[axis] - EDGE, wanted[axis]));
  return { x: clamp("x"), y: clamp("y") };
}

/** Below, above or beside the point, near or a little further off. */
export function clearestOffset({ viewport, nodes, links }, point, size, onState) {
  const radius = (RADIUS + 6) * viewport.scale;
  const gap = onState ? radius + 12 : 22;
  const offsets = [gap, gap + 2 * radius].flatMap((away) => [
    { x: -size.x / 2, y: away },
    { x: -size.x / 2, y: -away - size.y },
    { x: away + 20, y: -size.y / 2 },
    { x: -away - size.x, y: -size.y / 2 },
  ]);
  return cheapest(offsets, (offset) => {
    const corner = cornerAt(viewport, point, offset, size);
    const covers = (target, reach) => {
      const pixel = viewport.toScreen(target);
      const within = (axis) => pixel[axis] > corner[axis] - reach && pixel[axis] < corner[axis] + size[axis] + reach;
      return within("x") && within("y");
    };
    return (
      50 * covers(point, gap - 8) +
      4 * nodes.filter((node) => covers(node, radius)).length +
      2 * (corner.y < COACH_HEIGHT) +
      links.filter((link) => covers(pointOn(link.curve, 0.5), 4)).length
    );
  });
}
