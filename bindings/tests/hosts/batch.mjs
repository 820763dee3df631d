// `node batch.mjs FOLDER` answers a batch on standard input with the module of the built page.
import { readFileSync } from "node:fs";

const folder = process.argv[2];
// As a URL of its own it is a module, whatever the folder says.
const { Library } = await import(`data:text/javascript,${encodeURIComponent(readFileSync(`${folder}/library.js`, "utf8"))}`);
const library = await Library.load(readFileSync(`${folder}/factorpk.wasm`));
const lines = readFileSync(0, "utf8").split("\n").filter((line) => line.trim());
console.log(lines.map((line) => library.textOf("batch", line)).join("\n"));
