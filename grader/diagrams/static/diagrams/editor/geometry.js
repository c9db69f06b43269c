// Points {x, y}, cubic Bézier curves as four points, and the outline of a state.

import { RADIUS } from "../lettering.js";

export const plus = (a, b) => ({ x: a.x + b.x, y: a.y + b.y });
export const minus = (a, b) => ({ x: a.x - b.x, y: a.y - b.y });
export const times = (a, factor) => ({ x: a.x * factor, y: a.y * factor });
export const length = (a) => Math.sqrt(a.x * a.x + a.y * a.y);
export const distance = (a, b) => length(minus(a, b));
export const between = (a, b, t) => ({ x: a.x + (b.x - a.x) * t, y: a.y + (b.y - a.y) * t });
export const unit = (a) => (a.x || a.y ? times(a, 1 / length(a)) : { x: 1, y: 0 });
export const polar = (radius, angle) => ({ x: radius * Math.cos(angle), y: radius * Math.sin(angle) });

/** The product of two points as complex numbers: `a` turned and scaled by `b`. */
export const turn = (a, b) => ({ x: a.x * b.x - a.y * b.y, y: a.x * b.y + a.y * b.x });

/** De Casteljau's construction with a parameter for each round: it gives points and sub-curves alike. */
export function blossom([a, b, c, d], r, s, t) {
  const middle = between(b, c, r);
  return between(between(between(a, b, r), middle, s), between(middle, between(c, d, r), s), t);
}

export const pointOn = (curve, t) => blossom(curve, t, t, t);
export const straight = (from, to) => [0, 1 / 3, 2 / 3, 1].map((t) => between(from, to, t));

/** Points along a curve, close enough together to stand for it. */
export function samples(curve) {
  const count = Math.min(60, 4 + Math.floor((distance(curve[1], curve[0]) + distance(curve[3], curve[1])) / 14));
  return Array.from({ length: count + 1 }, (_, i) => pointOn(curve, i / count));
}

/** The nearest point on the line that a state's outline is drawn around. */
export function spine(node, point) {
  return { x: Math.max(node.x - node.stretch, Math.min(node.x + node.stretch, point.x)), y: node.y };
}

/** From a state's outline: negative inside. */
export function clearance(node, point) {
  return distance(point, spine(node, point)) - RADIUS;
}

/** The point `gap` outside a state's outline on the way to `point`. */
export function rim(node, point, gap) {
  const base = spine(node, point);
  return plus(base, times(unit(minus(point, base)), RADIUS + gap));
}

/** The item with the lowest cost, if any has a finite one. */
export function cheapest(items, cost) {
  let [best, lowest] = [undefined, Infinity];
  for (const item of items) {
    const price = cost(item);
    if (price < lowest) [best, lowest] = [item, price];
  }
  return best;
}
