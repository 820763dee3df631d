// An answer as text, as LaTeX, and as an expression that GP or Sage evaluates.

import { NAME, latex, latexText } from "./typeset.js";

/** @typedef {import("./worker.js").Part} Part */

/** The answers that are prose, and the records that are one formula. */
export const PROSE = ["explanation", "hensel_steps", "padic_explanation", "string", "family"];
export const FORMULAS = ["factorization", "ideal", "power"];

/** @param {Part} part @param {string} name */
export const field = (part, name) => part.fields?.find((own) => own.name === name)?.part;
/** @param {Part} part @returns {[string, Part][]} */
const fields = (part) => part.fields?.flatMap(({ name, part }) => (part ? [/** @type {[string, Part]} */ ([name, part])] : [])) ?? [];
/** @param {Part} part */
const extent = ({ items = [], count = "0", start = "0" }) =>
  `${items.length}` === count ? "" : `members ${BigInt(start) + 1n} to ${BigInt(start) + BigInt(items.length)} of ${count}`;

/** @param {Part} part @returns {string} */
function text(part) {
  const heading = part.kind === "list" ? [] : [part.text, extent(part)];
  return [...heading, ...(part.items ?? []).map(text)].filter(Boolean).join("\n");
}

/** @param {Part} part @returns {string} */
function inLatex(part, isWhole = true) {
  if (part.items) return `\\{${[...part.items.map((item) => inLatex(item, false)), ...(extent(part) ? ["\\dots"] : [])].join(",\\ ")}\\}`;
  if (part.kind === "hensel_steps") return field(part, "latex")?.text ?? "";
  if (PROSE.includes(part.kind) || part.kind === "flag") return part.text.split("\n").map((line) => `\\texttt{${latexText(line)}}`).join("\\\\\n");
  if (!part.fields || FORMULAS.includes(part.kind)) return latex(part.text);
  const rows = fields(part).map(([name, own]) => `\\textrm{${latexText(name)}}${isWhole ? " &" : ""} = ${inLatex(own, false)}`);
  return isWhole ? `\\begin{array}{rl}\n${rows.join(" \\\\\n")}\n\\end{array}` : `(${rows.join(",\\ ")})`;
}

/** @param {Part} answer @param {boolean} isGp */
function program(answer, isGp) {
  /** @type {Map<string, string>} */
  const letters = new Map();
  /** @type {Set<string>} */
  const notes = new Set([extent(answer)].filter(Boolean));
  /** @type {Set<string>} */
  const prelude = new Set();
  // A name may be taken in the other system, or be none there. So only small letters are kept.
  /** @param {string} written */
  const lettered = (written) =>
    written.replace(NAME, (name) => {
      const letter = letters.get(name) ?? [name, ..."xzwuv"].find((own) => /^[a-z]$/.test(own) && ![...letters.values()].includes(own)) ?? "y";
      if (letter !== name) notes.add(`${letter} stands for ${JSON.stringify(name)}`);
      return letters.set(name, letter).get(name) ?? "";
    });
  /** @param {Part} part */
  const polynomial = ({ text, ring = "", kind }) => {
    const [n, ...relations] = ring.split(", ");
    const isPlain = /^[\d^*]+$/.test(n) && relations.length < 2;
    const [f, relation] = [lettered(text), isPlain ? lettered(relations[0] ?? "") : ""];
    const [z, names] = [relation.match(NAME)?.[0], [...new Set(f.match(NAME))]];
    if (!isPlain) {
      if (ring) notes.add(`representatives of elements of the ring ${JSON.stringify(ring)}`);
      return isGp || !names.length ? f : `QQ["${names}"]("${f}")`;
    }
    const x = names.find((name) => name !== z) ?? (z === "x" ? "t" : "x");
    if (isGp && z && x !== "x") prelude.add(`${x} = varhigher("${x}");`);
    if (isGp) return `${z ? `Mod(Mod(1, ${n}), ${relation})` : `Mod(1, ${n})`}*(${f})`;
    return `Zmod(${n})${z ? `["${z}"].quotient("${relation}", "${z}")` : ""}${kind === "poly" ? `["${x}"]` : ""}("${f}")`;
  };
  /** @param {Part} part @returns {string} */
  const value = (part) => {
    if (part.items) return `[${part.items.map(value).join(", ")}]`;
    if (PROSE.includes(part.kind) || part.kind === "ring") return JSON.stringify(part.text);
    if (part.kind === "flag") return part.text === "true" ? (isGp ? "1" : "True") : isGp ? "0" : "False";
    if (!part.fields) return polynomial(part);
    let rows = fields(part).map(([name, own]) => [`"${name}"`, value(own)]);
    if (part.kind === "factorization") {
      const [unit, factors] = [field(part, "unit"), field(part, "factors")?.items ?? []];
      rows = [...(unit && unit.text !== "1" ? [[value(unit), "1"]] : []), ...factors.map((power) => fields(power).map(([, own]) => value(own)))];
      if (!isGp) return `[${rows.map((row) => `(${row.join(", ")})`).join(", ")}]`;
    }
    if (!isGp) return `{${rows.map((row) => row.join(": ")).join(", ")}}`;
    const matrix = rows.length ? `Mat([${rows.map((row) => row.join(", ")).join("; ")}])` : "matrix(0, 2)";
    return part.kind === "factorization" ? matrix : `Map(${matrix})`;
  };
  const expression = value(answer);
  return [...[...notes].map((note) => `${isGp ? "\\\\" : "#"} ${note}`), ...prelude, expression].join("\n");
}

/** @type {{[label: string]: (part: Part) => string}} */
export const FORMATS = {
  text,
  LaTeX: (part) => inLatex(part),
  GP: (part) => program(part, true),
  Sage: (part) => program(part, false),
};
