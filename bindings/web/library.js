// The C ABI of the WebAssembly module, for a browser and for Node. A handle is a number, and 0 is NULL.

/** @typedef {[name: string, text: string | null][]} Arguments A list repeats its name, and null is the empty one. */

/** A call that the library refused. The module is as good as before. */
export class Refusal extends Error {
  /** @param {string} code @param {string} message */
  constructor(code, message) {
    super(message);
    this.code = code;
  }
}

export class Library {
  /** @type {string[]} */
  warnings = [];
  /** @type {any} */
  #c;
  #context = 0;

  /** @param {BufferSource} bytes */
  static async load(bytes) {
    const library = new Library();
    const factorpk = {
      milliseconds: () => performance.now(),
      /** @param {number} _ @param {number} text */
      warn: (_, text) => library.warnings.push(library.#read(text)),
    };
    library.#c = (await WebAssembly.instantiate(bytes, { factorpk })).instance.exports;
    library.#context = library.#c.fpk_context_new();
    library.#c.fpk_wasm_hear_warnings(library.#context);
    return library;
  }

  /** @param {number} pointer */
  #read(pointer) {
    const bytes = new Uint8Array(this.#c.memory.buffer, pointer >>> 0);
    return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes.subarray(0, bytes.indexOf(0)));
  }

  /**
   * Calls fpk_NAME with the context first and its one output last, and returns that output.
   * @param {string} name @param {(number | string | number[])[]} values Texts and arrays go by pointer.
   * @returns {number}
   */
  call(name, ...values) {
    if (values.some((value) => typeof value === "string" && value.includes("\0"))) {
      throw new Refusal("parse", "a text cannot hold the character NUL");
    }
    const blocks = values.map((value) => {
      if (typeof value === "number") return new Uint8Array();
      return typeof value === "string" ? new TextEncoder().encode(`${value}\0`) : new Uint8Array(Uint32Array.from(value).buffer);
    });
    const out = this.#c.fpk_wasm_room(blocks.reduce((sum, block) => sum + block.length + 8, 8)) >>> 0;
    if (!out) throw new Refusal("too_large", "there is no memory for the input");
    const memory = new Uint8Array(this.#c.memory.buffer).fill(0, out, out + 8);
    let end = out + 8;
    const passed = values.map((value, i) => {
      if (typeof value === "number") return value;
      const start = end;
      memory.set(blocks[i], start);
      end += 8 * Math.ceil(blocks[i].length / 8);
      return start;
    });
    const status = this.#c[`fpk_${name}`](this.#context, ...passed, out);
    if (status) throw new Refusal(this.#read(this.#c.fpk_status_name(status)), this.#read(this.#c.fpk_context_error(this.#context)));
    return new DataView(this.#c.memory.buffer).getUint32(out, true);
  }

  /** @template T @param {number} handle @param {(handle: number) => T} task It is freed afterwards. */
  using(handle, task) {
    try {
      return task(handle);
    } finally {
      this.#c.fpk_free(handle);
    }
  }

  /** @param {number} handle */
  kind(handle) {
    return this.#read(this.#c.fpk_kind(handle));
  }

  /** @param {number} handle */
  text(handle) {
    return this.#read(this.call("text", handle));
  }

  /** The text of a call's output. @param {string} name @param {(number | string)[]} values */
  textOf(name, ...values) {
    return this.using(this.call(name, ...values), (handle) => this.text(handle));
  }

  /** @param {string} question @param {Arguments} given @param {"ask" | "wasm_reading"} entry */
  ask(question, given, entry = "ask") {
    /** @type {number[]} */
    const made = [];
    /** @param {string | null} text */
    const string = (text) => (text === null ? 0 : made[made.push(this.call("string_new", text)) - 1]);
    try {
      const names = given.map(([name]) => this.call("text", string(name)));
      return this.call(entry, question, names, given.map(([, text]) => string(text)), given.length);
    } finally {
      made.forEach((handle) => this.#c.fpk_free(handle));
    }
  }
}
