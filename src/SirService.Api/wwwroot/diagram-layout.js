/** @typedef {{ x: number, y: number }} Point */

/** @typedef {Map<string | null | undefined, Point>} Centres Of each compartment's box. The outside has none. */

/** @typedef {{ path: string, label: Point }} Arrow An SVG path, and where its flow's name stands. */

// All lengths are in pixels, and y grows downwards.
export const boxHalfWidth = 34;
export const boxHalfHeight = 20;
const columnWidth = 185;
const rowHeight = 120;
const firstCentre = { x: 60, y: 80 };

/** From the last centre to the edge: room for a departure and its name. */
const margin = 85;

/** The length of an arrow that comes from outside or goes there. */
const stubLength = 34;

/** Between an arrow's end and a box, so that the head does not cover the outline. */
const gap = 2;

// Arrows meet a box off its middle, so that two in opposite directions do not coincide.
const shiftX = 14;
const shiftY = 8;

// An arch that goes back clears one that skips ahead.
const backwardRise = 90;
const forwardRise = 55;

// From an arrow to the baseline of its name.
const labelAbove = 5;
const labelAboveLine = 7;
const labelBelow = 14;

/**
 * A compartment stands one column after the first that feeds it, in the first free row from there down.
 * @param {string[]} compartments
 * @param {Api["FlowDefinition"][]} flows
 */
export function placeCompartments(compartments, flows) {
  /** @type {Centres} */
  const centres = new Map();
  for (const name of compartments) {
    const inflow = flows.find((flow) => flow.to === name && centres.has(flow.from));
    const feeder = inflow && centres.get(inflow.from);
    const centre = feeder ? { x: feeder.x + columnWidth, y: feeder.y } : { ...firstCentre };
    while (isTaken(centre, centres)) centre.y += rowHeight;
    centres.set(name, centre);
  }
  return centres;
}

/** @param {Centres} centres */
export function diagramSize(centres) {
  const points = [...centres.values()];
  return {
    width: Math.max(...points.map((point) => point.x)) + margin,
    height: Math.max(...points.map((point) => point.y)) + margin,
  };
}

/**
 * Arrivals come from above and departures leave below. A flow that goes back or skips a column arches over the boxes.
 * @param {Point | undefined} from
 * @param {Point | undefined} to
 * @returns {Arrow | undefined}
 */
export function routeArrow(from, to) {
  if (!from) return to && arrival(to);
  if (!to) return departure(from);
  if (to.x === from.x) return withinColumn(from, to);

  const isNextColumn = to.x - from.x === columnWidth;
  const changesRow = to.y !== from.y;
  return isNextColumn || changesRow ? sideToSide(from, to) : arch(from, to);
}

/**
 * @param {Point} point
 * @param {Centres} centres
 */
const isTaken = (point, centres) => [...centres.values()].some((other) => other.x === point.x && other.y === point.y);

/** @type {(from: Point, to: Point) => Point} */
const midpoint = (from, to) => ({ x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 });

/** @type {(to: Point) => Arrow} */
function arrival(to) {
  const x = to.x - shiftX;
  const startY = to.y - boxHalfHeight - stubLength;
  return { path: `M${x} ${startY}v${stubLength - gap}`, label: { x, y: startY - labelAbove } };
}

/** @type {(from: Point) => Arrow} */
function departure(from) {
  const x = from.x - shiftX;
  const startY = from.y + boxHalfHeight;
  return { path: `M${x} ${startY}v${stubLength}`, label: { x, y: startY + stubLength + labelBelow } };
}

/** @type {(from: Point, to: Point) => Arrow} */
function withinColumn(from, to) {
  const directionY = Math.sign(to.y - from.y);
  const x = from.x + directionY * shiftX;
  const startY = from.y + directionY * boxHalfHeight;
  const endY = to.y - directionY * (boxHalfHeight + gap);
  return { path: `M${x} ${startY}V${endY}`, label: { x, y: midpoint(from, to).y + directionY * shiftY } };
}

/** @type {(from: Point, to: Point) => Arrow} */
function sideToSide(from, to) {
  const offsetX = Math.sign(to.x - from.x) * (boxHalfWidth + gap);
  const offsetY = Math.sign(to.y - from.y) * shiftY;
  const middle = midpoint(from, to);
  return {
    path: `M${from.x + offsetX} ${from.y + offsetY}L${to.x - offsetX} ${to.y - offsetY}`,
    label: { x: middle.x, y: middle.y - labelAboveLine },
  };
}

/** @type {(from: Point, to: Point) => Arrow} */
function arch(from, to) {
  const rise = to.x < from.x ? backwardRise : forwardRise;
  const boxTop = from.y - boxHalfHeight;
  const middleX = midpoint(from, to).x;

  // A quadratic curve rises half as far as its control point.
  const summitY = boxTop - rise / 2;
  return {
    path: `M${from.x + shiftX} ${boxTop}Q${middleX} ${boxTop - rise} ${to.x + shiftX} ${boxTop - gap}`,
    label: { x: middleX, y: summitY - labelAbove },
  };
}
