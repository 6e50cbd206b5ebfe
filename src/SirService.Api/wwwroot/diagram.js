import { byId, make } from "./dom.js";
import { say } from "./language.js";
import { colourAt } from "./plot.js";
import { definition } from "./state.js";

const [columnWidth, rowHeight, halfWidth, halfHeight, stub] = [185, 120, 34, 20, 34];

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string)} children
 */
function shape(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** @param {Record<string, string>} equations */
export function showEquations(equations) {
  byId("equations").replaceChildren(
    ...Object.entries(equations).map(([name, right]) =>
      make(
        "div",
        {},
        make("i", {}, `d${name}/dt`),
        ` = ${right.replace(/\s*\*\s*/g, " · ").replace(/(?<!\de)-/g, "−")}`,
      ),
    ),
  );
}

export function showDiagram() {
  const { compartments, flows } = definition();
  if (!flows?.length) return byId("diagram").replaceChildren();

  // A compartment stands one column after the first that feeds it.
  /** @type {Map<string | null | undefined, { x: number, y: number }>} */
  const places = new Map();
  for (const name of compartments) {
    const source = flows.map((flow) => (flow.to === name ? places.get(flow.from) : undefined)).find(Boolean);
    const place = source ? { x: source.x + columnWidth, y: source.y } : { x: 60, y: 80 };
    while ([...places.values()].some((other) => other.x === place.x && other.y === place.y)) place.y += rowHeight;
    places.set(name, place);
  }

  const [width, height] = /** @type {const} */ (["x", "y"]).map(
    (axis) => Math.max(...[...places.values()].map((place) => place[axis])) + 85,
  );
  const label = say(
    "diagram",
    flows.map((flow) => `${flow.from ?? say("outside")} → ${flow.to ?? say("outside")}`).join(", "),
  );
  byId("diagram").replaceChildren(
    shape(
      "svg",
      { viewBox: `0 0 ${width} ${height}`, width, height, role: "img", "aria-label": label },
      shape(
        "marker",
        { id: "head", refX: 6, refY: 3, markerWidth: 7, markerHeight: 6, orient: "auto" },
        shape("polygon", { points: "0,0 7,3 0,6", fill: "#526373" }),
      ),
      ...flows.flatMap((flow) => arrow(places.get(flow.from), places.get(flow.to), flow.name ?? "")),
      ...[...places].flatMap(([name, { x, y }], place) => [
        shape("rect", {
          x: x - halfWidth,
          y: y - halfHeight,
          width: 2 * halfWidth,
          height: 2 * halfHeight,
          rx: 8,
          stroke: colourAt(place),
        }),
        shape("text", { x, y: y + 6, class: "compartment" }, name ?? ""),
      ]),
    ),
  );
}

/**
 * Arrivals come from above and departures leave below. A flow that goes back or skips a column arches over the boxes.
 * @param {{ x: number, y: number } | undefined} from
 * @param {{ x: number, y: number } | undefined} to
 * @param {string} name
 */
function arrow(from, to, name) {
  const draw = (/** @type {string} */ d, /** @type {number} */ x, /** @type {number} */ y) => [
    shape("path", { d, "marker-end": "url(#head)" }),
    shape("text", { x, y }, name),
  ];
  if (!from)
    return to
      ? draw(`M${to.x - 14} ${to.y - halfHeight - stub}v${stub - 2}`, to.x - 14, to.y - halfHeight - stub - 5)
      : [];
  if (!to) return draw(`M${from.x - 14} ${from.y + halfHeight}v${stub}`, from.x - 14, from.y + halfHeight + stub + 14);

  const [x, y, down] = [(from.x + to.x) / 2, (from.y + to.y) / 2, Math.sign(to.y - from.y)];
  if (to.x === from.x)
    return draw(
      `M${x + 14 * down} ${from.y + down * halfHeight}V${to.y - down * (halfHeight + 2)}`,
      x + 14 * down,
      y + 8 * down,
    );
  if (to.x - from.x === columnWidth || down !== 0) {
    const side = Math.sign(to.x - from.x) * (halfWidth + 2);
    return draw(`M${from.x + side} ${from.y + 8 * down}L${to.x - side} ${to.y - 8 * down}`, x, y - 7);
  }
  const rise = to.x < from.x ? 90 : 55;
  return draw(
    `M${from.x + 14} ${y - halfHeight}Q${x} ${y - halfHeight - rise} ${to.x + 14} ${y - halfHeight - 2}`,
    x,
    y - halfHeight - rise / 2 - 5,
  );
}
