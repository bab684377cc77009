/** The build's step for browsers: the library as `dist/browser`, and the app as the one file `dist/mpids.html`. */
import { build } from "esbuild";
import { createHash } from "node:crypto";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { markup, Markup } from "../dist/report/markup.js";
import { STYLE } from "../dist/report/page/style.js";
import { licencesOf } from "./licences.js";
import { platform } from "./platform.js";

const inputs = [];

/** Emscripten's loaders name Node's modules, and ask for them only in Node. */
const withoutNode = {
  name: "without-node",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:/ }, () => ({ path: "nothing", namespace: "node" }));
    bundler.onLoad({ filter: /./, namespace: "node" }, () => ({ contents: "" }));
  },
};

async function bundle(options, plugins = []) {
  const { outputFiles, metafile } = await build({
    bundle: true,
    minify: true,
    metafile: true,
    legalComments: "none",
    target: "es2022",
    alias: { "csv-parse/sync": "csv-parse/browser/esm/sync" },
    define: { "import.meta.url": '"file:///"' },
    plugins: [platform("browser"), withoutNode, ...plugins],
    ...options,
  });
  inputs.push(...Object.keys(metafile.inputs));
  return outputFiles?.[0].text;
}

const contents = 'import "./src/platform/browser/packages.ts"; import "./src/solver/run/worker.ts";';
const worker = await bundle({ stdin: { contents, resolveDir: "." }, write: false });
const ownWorker = {
  name: "worker",
  setup: (bundler) =>
    bundler.onLoad({ filter: /worker-script\.generated/ }, () => ({
      contents: `export const WORKER_SCRIPT = ${JSON.stringify(worker)};`,
    })),
};

rmSync("dist/browser", { recursive: true, force: true });
await bundle({ entryPoints: ["src/index.ts"], outdir: "dist/browser", splitting: true, format: "esm" }, [ownWorker]);
writeFileSync("dist/browser/LICENSES.txt", licencesOf(inputs));

const driver = await bundle({ entryPoints: ["src/app/driver.ts"], write: false }, [ownWorker]);
// Inside a script element, an HTML comment's opening would change where the element ends.
const script = (await bundle({ entryPoints: ["src/app/main.ts"], write: false })).replaceAll("<!--", "\\x3c!--");
const hash = createHash("sha256").update(script).digest("base64");
const policy = `default-src 'none'; connect-src 'none'; form-action 'none'; base-uri 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${hash}' 'wasm-unsafe-eval'; worker-src blob:`;
const data = (id, text) => markup`<script type="text/plain" id="${id}">${new Markup(text)}</script>`;
const school = (name) => data(`school-${name}`, JSON.stringify(readFileSync(`instances/school/${name}.csv`, "utf8")));
const { version } = JSON.parse(readFileSync("package.json"));

const page = markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}"><link rel="icon" href="data:,">
<title>mpids</title><style>${new Markup(STYLE + readFileSync("src/app/app.css", "utf8"))}</style></head>
<body><noscript><p>This page needs JavaScript.</p></noscript><div id="app"></div>
<footer class="screen quiet"><details><summary>mpids ${version}, and the licences of what it holds</summary><pre>${licencesOf(inputs)}</pre></details></footer>
${school("survey")}${school("roll")}${data("driver", gzipSync(driver).toString("base64"))}
<script>${new Markup(script)}</script></body></html>
`;
writeFileSync("dist/mpids.html", page.source);
