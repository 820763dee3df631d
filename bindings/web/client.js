// The page's end of the worker. To stop the work is to end the worker.

/** @typedef {import("./worker.js").Message} Message */

/** A refusal of the library, a `trap` of the module, or `stopped`. */
export class Failure extends Error {
  /** @param {{code: string, message: string}} reply */
  constructor({ code, message }) {
    super(message);
    this.code = code;
  }
}

/** @type {Worker | undefined} */
let worker;
/** @type {Set<(failure: Failure) => void>} */
const waiting = new Set();
/** It gets a `change` whenever work begins or ends. */
export const activity = new EventTarget();
export const isBusy = () => waiting.size > 0;

export function stop(failure = new Failure({ code: "stopped", message: "You stopped the calculation." })) {
  if (!isBusy() && failure.code === "stopped") return;
  worker?.terminate();
  worker = undefined;
  waiting.forEach((reject) => reject(failure));
}

/** @param {Partial<Message>} message @returns {Promise<{value: any, warnings: string[]}>} */
export async function send(message) {
  worker ??= new Worker("worker.js", { type: "module" });
  worker.onerror = () => stop(new Failure({ code: "trap", message: "the library could not be started" }));
  const { port1, port2 } = new MessageChannel();
  /** @type {(failure: Failure) => void} */
  let giveUp = () => {};
  const answered = new Promise((resolve, reject) => {
    waiting.add((giveUp = reject));
    port1.onmessage = ({ data }) => (data.code === "trap" ? stop(new Failure(data)) : data.code ? reject(new Failure(data)) : resolve(data));
  });
  worker.postMessage({ path: [], start: "0", size: 20, ...message }, [port2]);
  activity.dispatchEvent(new Event("change"));
  try {
    return await answered;
  } finally {
    waiting.delete(giveUp);
    port1.close();
    activity.dispatchEvent(new Event("change"));
  }
}
