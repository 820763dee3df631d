// `node batch.mjs FOLDER` answers a batch on standard input with the module of the built page.
// With --time it also prints the seconds of the best of up to five runs, since the engine optimises as it goes.
import { readFileSync } from "node:fs";

const folder = process.argv[2];
// As a URL of its own it is a module, whatever the folder says.
const { Library } = await import(`data:text/javascript,${encodeURIComponent(readFileSync(`${folder}/library.js`, "utf8"))}`);
const library = await Library.load(readFileSync(`${folder}/factorpk.wasm`));
const lines = readFileSync(0, "utf8").split("\n").filter((line) => line.trim());
const answers = () => lines.map((line) => library.textOf("batch", line));
console.log(answers().join("\n"));
if (process.argv[3] === "--time") {
  const seconds = [];
  for (const end = performance.now() + 1000; seconds.length < 5 && performance.now() < end; ) {
    const start = performance.now();
    answers();
    seconds.push((performance.now() - start) / 1000);
  }
  console.error(Math.min(...seconds));
}
