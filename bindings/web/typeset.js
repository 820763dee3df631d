// Elements and formulas. Every text becomes a text node, so nothing that a user types is ever read as markup.

/** Past so many characters a formula is cut short on the page. Copying gives all of it. */
const LONGEST = 4000;
/** A hair space. */
const JUXTAPOSED = "\u200a";
export const NAME = /[^\s\d+\-*\/^()[\],=≡'][^\s+\-*\/^()[\],=≡']*/gu;
const TOKEN = new RegExp(`\\^-?\\d+|\\d+|\\s+|${NAME.source}|.`, "gu");

/** @param {string} tag @param {{[name: string]: string}} attributes @param {(Node | string)[]} children */
export function element(tag, attributes = {}, ...children) {
  const made = tag.startsWith("svg:") ? document.createElementNS("http://www.w3.org/2000/svg", tag.slice(4)) : document.createElement(tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
  made.append(...children);
  return made;
}

/** @param {string} label @param {() => void} action */
export function button(label, action) {
  const made = element("button", { type: "button" }, label);
  made.addEventListener("click", action);
  return made;
}

/** The library's text in pieces. A star is kept only before a number, where leaving it out would change the meaning. @param {string} text */
function tokens(text) {
  const all = text.replaceAll(" * ", "*").match(TOKEN) ?? [];
  // No line breaks between a coefficient and its letter.
  return all.map((token, i) => (token !== "*" || /^\d/.test(all[i + 1]) ? token : /^\d/.test(all[i - 1]) && all[i + 1] !== "(" ? "" : JUXTAPOSED));
}

/** @param {string} token */
const isName = (token) => token.match(NAME)?.[0] === token;

/** @param {string} text */
export function formula(text) {
  const shown = text.length > LONGEST ? `${text.slice(0, LONGEST)} …` : text;
  const pieces = tokens(shown).map((token) => {
    if (/^\^./.test(token)) return element("sup", {}, token.slice(1).replace("-", "−"));
    return isName(token) && !["mod", "…"].includes(token) ? element("var", {}, token) : ({ "*": "·", "-": "−" })[token] ?? token;
  });
  const spoken = shown.replaceAll("^", " to the power ").replaceAll("*", " times ").replaceAll("≡", "is congruent to");
  return element("span", { class: "formula", role: "math", "aria-label": spoken }, ...pieces);
}

/** Sentences with formulas in them, a paragraph for each line. A polygon in characters is left to its picture. @param {string} text */
export function prose(text) {
  const lines = text.split("\n").filter((line) => !/^ *[\d/]* \|( |$)|^ +\+-+$|^ +0 *\d+$/.test(line));
  return lines.map((line) => {
    const pieces = line.trim().replaceAll("*", "·").split(/\^(\d+|[a-z]\b)/);
    const paragraph = element("p", { class: "line" }, ...pieces.map((piece, i) => (i % 2 ? element("sup", {}, element("span", { class: "unseen" }, " to the power "), piece) : piece)));
    paragraph.style.marginLeft = `${Math.min(line.search(/\S|$/), 12) / 2}em`;
    return paragraph;
  });
}

/** @param {string} text Words, with every character that LaTeX would read made harmless. */
export const latexText = (text) => text.replace(/[\\^~]|[_${}%&#]/g, (c) => ({ "\\": "\\textbackslash{}", "^": "\\^{}", "~": "\\~{}" })[c] ?? `\\${c}`);

/** @param {string} text */
export function latex(text) {
  const set = tokens(text).map((token) => {
    if (/^\^./.test(token)) return `^{${token.slice(1)}}`;
    const sign = { "*": " \\cdot ", [JUXTAPOSED]: "", mod: "\\bmod", "≡": "\\equiv" }[token];
    return typeof sign === "string" ? sign : isName(token) && !/^[a-z]$/i.test(token) ? `\\textit{${latexText(token)}}` : token;
  });
  return set.join("");
}
