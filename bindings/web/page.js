// The form, the address, and what is said about the input. The address holds the question, and all else follows from it.

import { answer, title } from "./answer.js";
import { Failure, activity, isBusy, send, stop } from "./client.js";
import { element, formula } from "./typeset.js";

/** @typedef {import("./worker.js").Question} Question @typedef {import("./worker.js").Argument} Argument */

/** @param {string} id */
const the = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));
/** @param {Question} question */
const inputsOf = (question) => question.arguments.filter(({ audience, kind }) => kind === "Modulus" || (audience === "All" && kind !== "Answer"));
/** @param {string[][]} entries */
const address = (entries) => `#${new URLSearchParams(entries)}`;
/** @param {Question} question */
const exampleOf = (question) => address([["question", question.name], ...question.example.arguments]);

/** @type {Question[]} */
let questions = [];
/** @param {string | null} name */
const named = (name) => questions.find((question) => question.name === name);

/** The first argument goes into the large box, and each of the others gets one of its own. @param {URLSearchParams} values */
function layOut(values) {
  const question = named(the("question").value);
  const [first, ...others] = inputsOf(question ?? /** @type {Question} */ (named("factor")));
  Object.assign(the("main"), { name: first.name, value: values.get(first.name) ?? "" });
  the("main-label").textContent = question ? `${first.help}:` : "A congruence to solve, or a polynomial to factor:";
  the("about").replaceChildren(...(question ? [`${question.help} `, element("a", { href: exampleOf(question) }, "Try an example.")] : []));
  /** @param {Argument} argument */
  const control = ({ name, kind, required, help }) => {
    const state = kind === "Flag" ? { type: "checkbox", value: "true", ...(values.get(name) === "true" ? { checked: "" } : {}) } : { value: values.get(name) ?? "" };
    const input = element("input", { name, id: `in-${name}`, "aria-describedby": `on-${name}`, ...state });
    const hint = /^Polys|Integers/.test(kind) ? ". Part them by semicolons." : ".";
    const label = element("label", { for: input.id }, `${title(name)}${required ? "" : " (optional)"}`);
    return element("div", {}, label, input, element("small", { id: `on-${name}` }, help + hint));
  };
  the("others").replaceChildren(...others.map(control));
}

const typed = () => new URLSearchParams([...new FormData(document.forms[0])].map(([name, value]) => [name, `${value}`]).filter(([, value]) => value.trim()));

/** With no question chosen, a first word may name one. Otherwise a congruence is solved, and a polynomial is factored. @param {URLSearchParams} values */
function request(values) {
  const [text, chosen] = [values.get("poly") ?? "", values.get("question")];
  const [opening = "", word = ""] = (chosen ? null : text.match(/^\s*(solve|roots(?: of)?|factor(?:i[sz]e)?)\b:?\s+/i)) ?? [];
  const guess = (word ? !/^f/i.test(word) : /[=≡]|\\equiv/.test(text)) ? "roots" : "factor";
  const question = named(chosen || guess);
  if (!question) throw new Failure({ code: "request", message: `there is no question "${chosen}"` });
  const stray = [...values.keys()].find((name, i, all) => all.indexOf(name) < i || (name !== "question" && !inputsOf(question).some((own) => own.name === name)));
  if (stray !== undefined) throw new Failure({ code: "request", message: `the address has "${stray}" twice, or ${title(question.name)} does not take it` });
  const given = inputsOf(question).flatMap(({ name, kind }) => {
    // Blanks take the place of the first word, so that an error's column is still that of the box.
    const value = name === "poly" && opening ? " ".repeat(opening.length) + text.slice(opening.length) : values.get(name);
    const entries = value === null ? [] : /^Polys|Integers/.test(kind) ? value.replace(/;\s*$/, "").split(kind === "Integers" ? /[;,]/ : ";") : [value];
    return entries.map((entry) => /** @type {[string, string]} */ ([name, entry]));
  });
  return { question, asked: { question: question.name, given } };
}

/** @param {Question} question @param {string[][]} pairs */
function readAs(question, pairs) {
  /** @param {string[]} pair */
  const row = ([name, text]) => {
    const isEquation = name === "poly" && question.name === "roots" && pairs.at(-1)?.[0] === "ring";
    const label = { poly: isEquation ? "congruence" : "polynomial", ring: "modulo", field: "local field and precision" }[name] ?? title(name);
    return [element("dt", {}, label), element("dd", {}, formula(isEquation ? `${text} ≡ 0` : text))];
  };
  return element("dl", { class: "reading" }, element("dt", {}, "question"), element("dd", {}, title(question.name)), ...pairs.flatMap(row));
}

/** The message ends with a column and the text there. In a list or a system, that column counts from the start of the entry. @param {string} message */
function pointAt(message) {
  const [, column, quoted] = message.match(/column (\d+), at (?:"(.*)"|the end)\)$/s) ?? [];
  const noun = questions.flatMap((question) => question.arguments).find((own) => new RegExp(`^in ${own.noun}[:,]`).test(message));
  const excerpt = (quoted ?? "").replace(/(?<=.{24})\.\.\.$/su, "").replace(/\\u\{(\w+)\}|\\(.)/g, (_, code, c) => (code ? String.fromCodePoint(parseInt(code, 16)) : c === "t" ? "\t" : c));
  const inputs = [...document.forms[0].querySelectorAll("input")].filter((input) => input.value.includes(excerpt));
  const input = column && (inputs.find(({ name }) => name === noun?.name) ?? inputs[0]);
  if (!input) return "";
  const least = [...input.value].slice(0, Number(column) - 1).join("").length;
  const place = excerpt ? Math.max(input.value.indexOf(excerpt, least), input.value.indexOf(excerpt)) : /entry|congruence \d/.test(message) ? input.value.length : least;
  const [here = ""] = input.value.slice(place);
  input.setAttribute("aria-invalid", "true");
  input.focus();
  input.setSelectionRange(place, place + here.length);
  return element("p", { class: "echo", "aria-hidden": "true" }, input.value.slice(0, place), element("mark", {}, here || " "), input.value.slice(place + here.length));
}

/** Only the last run may write to the page. */
let runs = 0;

async function run() {
  const [values, own] = [new URLSearchParams(location.hash.slice(1)), ++runs];
  const [result, problem] = [the("result"), the("problem")];
  stop();
  the("question").value = named(values.get("question"))?.name ?? "";
  layOut(values);
  [result, problem, the("said")].forEach((box) => box.replaceChildren());
  the("main").removeAttribute("aria-invalid");
  document.title = `${the("main").value.slice(0, 60) || "Polynomials modulo prime powers"} · factorpk`;
  if (![...values.keys()].some((name) => name !== "question")) return;
  document.forms[0].scrollIntoView({ block: "nearest" });
  try {
    const { question, asked } = request(values);
    const reading = await send({ task: "reading", ...asked });
    result.append(element("h2", {}, "Read as"), readAs(question, reading.value));
    const { value, warnings } = await send({ task: "part", ...asked });
    const cautions = [...new Set([...reading.warnings, ...warnings])].map((warning) => element("p", { class: "warning" }, `Warning: ${warning}.`));
    result.append(...cautions, element("h2", {}, "Answer"), ...answer(asked, reading.value, value));
    the("said").textContent = `Answered${cautions.length ? ", with a warning" : ""}. ${value.text.split("\n")[0].slice(0, 200)}`;
  } catch (error) {
    if (own !== runs) return;
    const { message } = /** @type {Error} */ (error);
    const advice = message.startsWith("give a modulus") ? 'Give a modulus, as in "x^2 + 1 mod 8", or fill in its box.' : "";
    problem.append(element("p", {}, advice || message[0].toUpperCase() + message.slice(1)), pointAt(message));
  }
}

activity.addEventListener("change", () => {
  if (!isBusy() && document.activeElement === the("stop")) the("main").focus();
  the("stop").disabled = !isBusy();
  the("result").setAttribute("aria-busy", `${isBusy()}`);
  document.body.classList.toggle("busy", isBusy());
});
the("stop").addEventListener("click", () => stop());
addEventListener("keydown", ({ key }) => key === "Escape" && stop());
document.forms[0].addEventListener("submit", (event) => {
  event.preventDefault();
  const next = `#${typed()}`;
  if (next !== location.hash) history.pushState(null, "", next);
  if (questions.length) run();
});

try {
  // What is typed while the library loads is kept.
  questions = (await send({ task: "questions" })).value;
  the("question").append(...questions.map(({ name }) => element("option", { value: name }, title(name))));
  the("all").append(...questions.flatMap((own) => [element("dt", {}, element("a", { href: exampleOf(own) }, title(own.name))), element("dd", {}, own.help)]));
  the("question").addEventListener("change", () => layOut(typed()));
  addEventListener("hashchange", run);
  if (location.hash) run();
  else layOut(typed());
} catch (error) {
  the("problem").textContent = `The calculator did not start: ${/** @type {Error} */ (error).message}. The page must come from a web server.`;
}
