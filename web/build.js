// Puts the whole page into one file, which also works when it is opened from a disk.
//
// usage: node build.js ENGINE.wasm INDEX.html

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { argv } from "node:process";
import { URL, fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

import { buildSync } from "esbuild";

const [engine, page] = argv.slice(2);
if (!engine || !page) throw new Error("usage: node build.js ENGINE.wasm INDEX.html");

/** @param {string} name */
const source = (name) => fileURLToPath(new URL(`src/${name}`, import.meta.url));

/**
 * @param {string} entry
 * @param {Record<string, string>} define
 */
function bundle(entry, define = {}) {
  const options = { entryPoints: [source(entry)], bundle: true, minify: true, target: "es2022" };
  const { outputFiles } = buildSync({ ...options, define, write: false });
  return outputFiles.map((file) => file.text).join("");
}

/** @param {string} text */
const hash = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

const script = bundle("main.ts", { WORKER_SOURCE: JSON.stringify(bundle("worker.ts")) });
const style = bundle("styles/all.css");
// The browser then runs nothing else, and asks no host for anything.
const policy = [
  "default-src 'none'",
  `script-src ${hash(script)} 'wasm-unsafe-eval'`,
  `style-src ${hash(style)}`,
  "worker-src blob:",
  "img-src data:",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");
const packed = gzipSync(readFileSync(engine), { level: 9 }).toString("base64");
const head = `<meta http-equiv="Content-Security-Policy" content="${policy}"><style>${style}</style>`;
const tail = `<script id="engine" type="text/plain">${packed}</script><script>${script}</script>`;

const html = readFileSync(source("index.html"), "utf8")
  .replace("</head>", () => `${head}</head>`)
  .replace(/<\/body>(?=\s*<\/html>)/, () => `${tail}</body>`);
mkdirSync(dirname(page), { recursive: true });
writeFileSync(page, html);
