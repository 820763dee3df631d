// The Newton polygon and the tree of Hensel's steps. Both are drawn from the library's own words, which stand beside them.

import { element } from "./typeset.js";

/** @param {string} label @param {Element} picture */
const framed = (label, picture) => element("div", { class: "picture", role: "group", tabindex: "0", "aria-label": label }, picture);

/** @param {string} label @param {number} width @param {number} height @param {Element[]} shapes */
const drawing = (label, width, height, shapes) =>
  framed(label, element("svg:svg", { width: `${width}`, height: `${height}`, role: "img", "aria-label": label }, ...shapes));

/** @param {number} x @param {number} y @param {string} text */
const caption = (x, y, text, anchor = "middle") => element("svg:text", { x: `${x}`, y: `${y}`, "text-anchor": anchor }, text);

/** The library's picture of the polygons over a local field. As an image it can run nothing. @param {string} svg */
export function polygons(svg) {
  const label = "The Newton polygons, each with its sides and the factors that they give";
  return framed(label, element("img", { alt: label, src: `data:image/svg+xml,${encodeURIComponent(svg)}` }));
}

/** The polygon whose vertices an explanation lists, if it does. @param {string} text */
export function polygon(text) {
  const listed = text.match(/^Vertices: (.*)\.$/m)?.[1];
  if (!listed) return "";
  const vertices = [...listed.matchAll(/\((\d+), (\d+)\)/g)].map(([, i, v]) => [Number(i), Number(v)]);
  const [right, top] = [0, 1].map((axis) => Math.max(1, ...vertices.map((vertex) => vertex[axis])));
  const places = vertices.map(([i, v]) => [44 + (220 * i) / right, 170 - (140 * v) / top]);
  return drawing(`The Newton polygon, with the vertices ${listed}`, 290, 215, [
    element("svg:path", { d: "M44 15V170H280", class: "edge" }),
    element("svg:polyline", { points: places.join(" "), class: "side" }),
    ...places.map(([x, y]) => element("svg:circle", { cx: `${x}`, cy: `${y}`, r: "4", class: "vertex" })),
    ...places.flatMap(([x, y], j) => [caption(x, 188, `${vertices[j][0]}`), caption(36, y + 4, `${vertices[j][1]}`, "end")]),
    caption(50, 14, "valuation", "start"),
    caption(160, 208, "exponent"),
  ]);
}

/** @typedef {{label: string, fate: string, children: Step[]}} Step */

/** One tree for each prime. A line hangs from the last root that lifted, or else from the last one less indented. @param {string} text */
function forests(text) {
  /** @type {Step[]} */
  const all = [];
  /** @type {Step[]} */
  let above = [];
  for (const line of text.split("\n")) {
    if (line.startsWith("Modulo ")) all.push((above = [{ label: "", fate: "", children: [] }])[0]);
    const [, indent, label, words] = line.match(/^( +)(.+? mod .+?): (.*)\.$/) ?? [];
    if (!label) continue;
    const [depth, limit] = [indent.length / 2, words.match(/to the root (.*)/)?.[1]];
    const fate = limit ? "lifts" : /dies$/.test(words) ? "dies" : /one lift/.test(words) ? "lifts" : /branches/.test(words) ? "branches" : "root";
    const step = { label, fate, children: limit ? [{ label: limit, fate: "root", children: [] }] : [] };
    (above[depth]?.fate === "lifts" && !above[depth].children.length ? above[depth] : above[depth - 1]).children.push(step);
    above = [...above.slice(0, depth), step];
  }
  return all.filter((tree) => tree.children.length);
}

/** The precision grows to the right. @param {string} text */
export function henselTrees(text) {
  return forests(text).map((forest) => {
    /** @type {Element[]} */
    const shapes = [];
    let [rows, width] = [0, 0];
    /** @param {Step} step */
    const shown = ({ label, fate }) => `${label.length > 30 ? `${label.slice(0, 14)}…${label.slice(-14)}` : label}${{ dies: " ✗", root: " ✓" }[fate] ?? ""}`;
    /** Returns the height of each step. @param {Step[]} steps @param {number} x @returns {number[]} */
    const place = (steps, x) =>
      steps.map((step) => {
        const box = 8 * Math.max(...steps.map((own) => shown(own).length)) + 14;
        const below = place(step.children, x + box + 24);
        const y = below.length ? (below[0] + below[below.length - 1]) / 2 : 20 + 34 * rows++;
        shapes.push(...below.map((to) => element("svg:path", { d: `M${x + box} ${y}h12V${to}h12`, class: "edge" })));
        shapes.push(element("svg:rect", { x: `${x}`, y: `${y - 13}`, width: `${box}`, height: "26", rx: "6", class: step.fate }));
        shapes.push(caption(x + box / 2, y + 5, shown(step)));
        width = Math.max(width, x + box + 4);
        return y;
      });
    place(forest.children, 4);
    return drawing("The tree of Hensel's steps. A tick marks a root, and a cross one that dies.", width, 34 * rows + 6, shapes);
  });
}
