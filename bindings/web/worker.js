// Runs the library away from the page. Each message names its question, so a new worker can take over after a Stop.

import { Library, Refusal } from "./library.js";

/**
 * A part of an answer. A list or a set has one page of `items`, from `start`. A field without a `part` is fetched when it is opened.
 * @typedef {object} Part
 * @property {string} kind
 * @property {string} text
 * @property {string} [ring]
 * @property {string} [count]
 * @property {string} [start]
 * @property {boolean} [isSorted]
 * @property {Part[]} [items]
 * @property {{name: string, help: string, part?: Part}[]} [fields]
 *
 * @typedef {{name: string, kind: string, required: boolean, audience: string, noun: string, help: string}} Argument
 * @typedef {{name: string, help: string, arguments: Argument[], example: {arguments: [string, string][]}}} Question
 * @typedef {{name: string, member: string | null, fields: {name: string, audience: string, help: string}[]}} Record
 * @typedef {{question: string, given: import("./library.js").Arguments}} Asked
 * @typedef {Asked & {task: keyof tasks, path: (string | number)[], start: string, size: number, isWhole: boolean}} Message
 */

/** A set of up to so many members is listed whole, so that its pages ascend. */
const SORTED = 2000n;
/** These can be long or slow, and most people want none of them. */
const LATER = ["families", "classes", "by_degree", "by_length", "by_size", "matrix", "dual", "annihilator", "cofactors"];
/** These repeat the question, or the answer's own text. */
const LEFT_OUT = ["text", "slopes"];

const loading = fetch("factorpk.wasm").then(async (response) => Library.load(await response.arrayBuffer()));
/** @type {Library} */
let library;
/** @type {{questions: Question[], records: Record[]}} */
let table;
let last = { key: "", handle: 0 };
/** The most items of a list inside the part that is asked for. */
let innerSize = 0;

/** @param {Asked} asked */
function answerTo({ question, given }) {
  const key = JSON.stringify([question, given]);
  if (key !== last.key) library.using(last.handle, () => (last = { key: "", handle: 0 }));
  if (!last.handle) last = { key, handle: library.ask(question, given) };
  return last.handle;
}

/** @param {number} set @param {bigint} start @param {number} size @returns {Partial<Part>} */
function members(set, start, size) {
  const count = BigInt(library.textOf("set_count", set));
  const length = Number(count - start < size ? count - start : size);
  /** @param {number} index */
  const member = (index) => library.using(library.call("set_nth", set, index), (handle) => partOf(handle, innerSize, 0n, true));
  const items =
    count <= SORTED
      ? library.using(library.call("set_list", set, Number(count)), (list) => partOf(list, size, start, true).items)
      : Array.from({ length }, (_, i) => library.using(library.call("int_parse", `${start + BigInt(i)}`), member));
  return { count: `${count}`, start: `${start}`, isSorted: count <= SORTED, items };
}

/** @param {number} handle @param {number} size @param {bigint} start @returns {Part} */
function partOf(handle, size, start = 0n, isInner = false) {
  const kind = library.kind(handle);
  /** @param {string} name @param {string | number} key */
  const inner = (name, key) => library.using(library.call(name, handle, key), (own) => (own ? partOf(own, innerSize, 0n, true) : undefined));
  if (kind === "list") {
    const count = library.call("length", handle);
    const items = Array.from({ length: Math.min(size, count - Number(start)) }, (_, i) => inner("item", Number(start) + i));
    return { kind, text: "", count: `${count}`, start: `${start}`, items: items.flatMap((item) => item ?? []) };
  }
  const record = table.records.find(({ name }) => name === kind);
  if (!record) {
    const ring = kind === "poly" || kind === "element" ? library.textOf("poly_ring", handle) : undefined;
    return { kind, text: library.text(handle), ring };
  }
  const asked = record.member ? ["count", "poly", "factor", "others", "a", "b", "exponent", "self_dual"] : kind === "ideal" ? ["poly"] : [];
  const shown = record.fields.filter(({ name, audience }) => audience !== "Batch" && ![...LEFT_OUT, ...asked].includes(name));
  const fields = shown.flatMap(({ name, help }) => {
    if (LATER.includes(name) || (record.member && name === "components")) return isInner ? [] : [{ name, help }];
    const part = inner("field", name);
    return part && part.count !== "0" ? [{ name, help, part }] : [];
  });
  const ring = record.member ? library.textOf("ring_of", handle) : undefined;
  return { kind, text: library.text(handle), ring, fields, ...(record.member ? members(handle, start, size) : {}) };
}

const tasks = {
  questions: () => table.questions,

  /** The name and the text of each argument as it is read, and last those of the ring or the field. @param {Message} message */
  reading({ question, given }) {
    const { items = [] } = library.using(library.ask(question, given, "wasm_reading"), (list) => partOf(list, Infinity));
    return items.flatMap(({ text }, i) => (i % 2 ? [] : [[text, items[i + 1].text]]));
  },

  /** @param {Message} message */
  part({ path, start, size, isWhole, ...asked }) {
    innerSize = isWhole ? Infinity : size;
    /** @type {(handle: number, depth: number) => Part} */
    const follow = (handle, depth) => {
      if (depth === path.length) return partOf(handle, size, BigInt(start));
      const next = library.call(typeof path[depth] === "number" ? "item" : "field", handle, path[depth]);
      return library.using(next, () => follow(next, depth + 1));
    };
    return follow(answerTo(asked), 0);
  },
};

/** Any other failure than a refusal leaves the module unusable, and the page then starts a new worker. @param {MessageEvent<Message>} event */
self.onmessage = async ({ data, ports: [port] }) => {
  try {
    library = await loading;
    table ??= JSON.parse(library.textOf("describe"));
    library.warnings = [];
    port.postMessage({ value: tasks[data.task](data), warnings: library.warnings });
  } catch (error) {
    const trap = library ? "the calculation could not go on, most likely for lack of memory" : "the library could not be loaded";
    port.postMessage(error instanceof Refusal ? { code: error.code, message: error.message } : { code: "trap", message: `${trap} (${error})` });
  }
};
