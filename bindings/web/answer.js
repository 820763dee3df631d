// An answer on the page. What is long comes a page at a time, and what is slow comes when it is opened.

import { send } from "./client.js";
import { FORMATS, FORMULAS, PROSE, field } from "./copy.js";
import { henselTrees, polygon, polygons } from "./pictures.js";
import { button, element, formula, prose } from "./typeset.js";

/** @typedef {import("./worker.js").Part} Part @typedef {import("./worker.js").Asked} Asked @typedef {(string | number)[]} Path */

const PAGE = 20n;
/** The most members of a set that are copied at once. Of a larger one, it is the page that is shown. */
const COPIED = 2000n;

/** @param {string} name */
export const title = (name) => name.replaceAll("_", " ").replace("padic", "p-adic");
/** @param {unknown} error */
const excuse = (error) => element("p", { class: "note" }, `This is not available: ${error instanceof Error ? error.message : error}`);
/** @param {Asked} asked @param {Path} path @returns {Promise<Part>} */
const fetched = async (asked, path, start = "0", size = Number(PAGE), isWhole = false) =>
  (await send({ task: "part", ...asked, path, start, size, isWhole })).value;

/** @param {string} label @param {() => Promise<Node>} load */
function later(label, load) {
  const body = element("div");
  const details = element("details", {}, element("summary", {}, label), body);
  details.addEventListener("toggle", async () => details.hasAttribute("open") && body.replaceChildren(await load().catch(excuse)));
  return details;
}

/** @param {Asked} asked @param {Path} path @param {Part} first */
function paged(asked, path, first) {
  const [count, body, place] = [BigInt(first.count ?? 0), element("div"), element("span", { role: "status" })];
  let start = 0n;
  /** @param {Part} page */
  const fill = ({ items = [], start: from = "0" }) => {
    start = BigInt(from);
    body.setAttribute("data-start", from);
    place.textContent = `${start + 1n} to ${start + BigInt(items.length)} of ${count}`;
    previous.setAttribute("aria-disabled", `${start === 0n}`);
    next.setAttribute("aria-disabled", `${start + PAGE >= count}`);
    /** @param {Part} item @param {number} i */
    const inner = (item, i) => shown(asked, [...path, Number(start) + i], item, true);
    const columns = [...new Set(items.flatMap((item) => item.fields?.map(({ name }) => name) ?? []))];
    if (!columns.length || items[0].items || [...FORMULAS, ...PROSE].includes(items[0].kind)) {
      return body.replaceChildren(element("ol", { class: "items", role: "list" }, ...items.map((item, i) => element("li", {}, inner(item, i)))));
    }
    /** @param {Part | undefined} part */
    const cell = (part) => element("td", {}, part ? shown(asked, [], part, true) : "");
    const rows = items.map((item) => element("tr", {}, ...columns.map((name) => cell(field(item, name)))));
    const head = element("tr", {}, ...columns.map((name) => element("th", { scope: "col" }, title(name))));
    body.replaceChildren(element("div", { class: "picture", tabindex: "0" }, element("table", {}, head, ...rows)));
  };
  /** @param {bigint} to */
  const turn = (to) => to >= 0n && to < count && fetched(asked, path, `${to}`).then(fill, (error) => body.replaceChildren(excuse(error)));
  const [previous, next] = [button("Previous", () => turn(start > 0n && start < PAGE ? 0n : start - PAGE)), button("Next", () => turn(start + PAGE))];
  const number = /** @type {HTMLInputElement} */ (element("input", { inputmode: "numeric", pattern: "[0-9]+", required: "", size: "8" }));
  const jump = element("form", {}, element("label", {}, "Go to number ", number));
  jump.addEventListener("submit", (event) => {
    event.preventDefault();
    turn(BigInt(number.value) > count ? count - 1n : BigInt(number.value) - 1n);
  });
  fill(first);
  const order = first.isSorted === false ? element("p", { class: "note" }, "The members of so large a set are numbered, and need not ascend.") : "";
  const pager = element("div", { class: "pager", role: "group", "aria-label": "Pages" }, previous, next, place, jump);
  return element("div", { class: "pages" }, body, ...(count > PAGE ? [pager, order] : []));
}

/** @param {Asked} asked @param {Path} path @param {Part} part @returns {Element} */
function shown(asked, path, part, isInner = false) {
  const { kind, text } = part;
  if (kind === "list") return part.count === "0" ? element("span", {}, "none") : paged(asked, path, part);
  if (kind === "flag") return element("span", {}, text === "true" ? "yes" : "no");
  if (PROSE.includes(kind)) {
    const svg = field(part, "svg");
    const pictures = svg ? [polygons(svg.text)] : kind === "hensel_steps" ? henselTrees(text) : kind === "explanation" ? [polygon(text)] : [];
    return element("div", {}, ...pictures, ...prose(text));
  }
  const own = field(part, "unit")?.ring;
  if (!part.fields || (isInner && FORMULAS.includes(kind))) return formula(path.includes("components") && own ? `${text}  (mod ${own})` : text);
  const [line] = text.split("\n");
  const heading = part.items ? `${line}${isInner ? ` modulo ${part.ring}` : ""}` : /^ideal$|factorization$/.test(kind) ? formula(line) : "";
  const repeated = kind === "factorization" ? ["unit", "factors"] : part.count === "0" ? ["classes", "components"] : /^[\d^]+$/.test(part.ring ?? "") ? ["components"] : [];
  const listed = part.fields.filter(({ name }) => !repeated.includes(name));
  const words = ["zeta", "weierstrass", "padic_roots", "local_roots"].includes(kind) ? prose(text) : [];
  /** @param {{name: string, help: string, part?: Part}} field */
  const row = ({ name, help, part }) =>
    part ? [element("dt", { title: help }, title(name)), element("dd", {}, shown(asked, [...path, name], part, true))] : [];
  const closed = listed.filter((own) => !own.part).map(({ name, help }) =>
    later(title(name), async () => element("div", {}, element("p", { class: "note" }, help), shown(asked, [...path, name], await fetched(asked, [...path, name])))),
  );
  const members = part.items?.length ? paged(asked, path, part) : "";
  return element("div", {}, heading && element("p", { class: "headline" }, heading), ...words, members, element("dl", {}, ...listed.flatMap(row)), ...closed);
}

/** The pictures that other questions give about the same polynomial. @param {Asked} asked @param {string[][]} reading */
function pictures({ question, given }, reading) {
  const [polys, [[over, ring]]] = [reading.filter(([name]) => name === "poly"), reading.slice(-1)];
  /** @param {string} label @param {string} other @param {Asked["given"]} same */
  const of = (label, other, same = given) => {
    const asked = { question: other, given: same };
    return later(label, async () => shown(asked, [], await fetched(asked, [])));
  };
  if (over === "field") return /^(factor|irreducible|roots|padic(_roots|_irreducible)?)$/.test(question) ? [of("Newton polygons", "padic_explain")] : [];
  if (question === "roots") return polys.length === 1 ? [of("Hensel's steps", "explain_roots")] : [];
  if (question !== "factor" && question !== "irreducible") return [];
  const lift = of("Newton polygons of the polynomial as it was read, over the p-adic numbers", "padic_explain", [["poly", polys[0][1]], ["modulus", ring]]);
  return [of("Why it is or is not irreducible", "explain"), ...(/^[\d^]+$/.test(ring) ? [lift] : [])];
}

/** @param {Asked} asked @param {string[][]} reading @param {Part} part */
export function answer(asked, reading, part) {
  const body = element("div", { class: "value" }, shown(asked, [], part));
  const [told, box] = [element("span", { role: "status" }), element("textarea", { readonly: "", hidden: "", rows: "4", "aria-label": "The text to copy" })];
  /** @param {string} label */
  const copy = async (label) => {
    const isOnePage = part.fields && BigInt(part.count ?? 0) > COPIED;
    const start = (isOnePage && body.querySelector("[data-start]")?.getAttribute("data-start")) || "0";
    box.textContent = FORMATS[label](await fetched(asked, [], start, isOnePage ? Number(PAGE) : Infinity, true));
    box.removeAttribute("hidden");
    const copied = await navigator.clipboard?.writeText(box.textContent).then(() => true, () => false);
    told.textContent = copied ? `Copied as ${label}.` : "Select the text below to copy it.";
  };
  const buttons = Object.keys(FORMATS).map((label) => button(label, () => copy(label).catch((error) => told.replaceChildren(excuse(error)))));
  return [body, element("div", { class: "copy", role: "group", "aria-label": "Copy as" }, "Copy as", ...buttons, told), box, ...pictures(asked, reading)];
}
