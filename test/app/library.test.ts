/** The library under the `browser` condition, as a user's bundler takes it. */
import { buildSync } from "esbuild";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import * as inNode from "../../src/index.js";
import { browsing } from "../helpers/browser.js";
import { KARATE, ROOT } from "../helpers/files.js";

const visit = await browsing();
const contents = 'import * as mpids from "mpids"; globalThis.mpids = mpids;';
const [{ text: script }] = buildSync({ bundle: true, write: false, stdin: { contents, resolveDir: ROOT } }).outputFiles;
const ISOLATING = { "cross-origin-opener-policy": "same-origin", "cross-origin-embedder-policy": "require-corp" };
const server = createServer(({ url }, response) => {
  const page = url !== "/script.js";
  response.writeHead(200, {
    "content-type": `text/${page ? "html" : "javascript"}; charset=utf-8`,
    ...(url === "/plain" ? {} : ISOLATING),
  });
  response.end(page ? '<link rel="icon" href="data:,"><script src="/script.js"></script>' : script);
});
await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
afterAll(() => server.close());
const origin = `http://127.0.0.1:${server.address().port}`;
const open = (context, path = "/plain") => visit(context, origin + path, { allowed: origin });

test("it has the same functions, and reads each kind of file as Node does", async (context) => {
  const page = await open(context);
  expect(await page.evaluate("Object.keys(mpids).sort()")).toEqual(Object.keys(inNode).sort());
  const names = [
    "nx.dot",
    "nx.gexf",
    "nx.gml",
    "nx-nodelink.json",
    "nx.edgelist.gz",
    "pd.csv.zip",
    "nodexl.xlsx",
    "u16.txt",
    "forms-grid.csv",
    "gephi-quotes.csv",
  ];
  for (const name of names) {
    const bytes = readFileSync(join(ROOT, "test/fixtures/inputs", name));
    const found = await page.evaluate(
      (bytes) => globalThis.mpids.info(new File([new Uint8Array(bytes)], "the input")),
      [...bytes],
    );
    expect(found, name).toEqual(await inNode.info(bytes));
  }
});

test.for(["/plain", "/isolated"])(
  "at %s, both back ends and the hybrid solve, and outputs come as bytes",
  async (path, context) => {
    const page = await open(context, path);
    const { sizes, files, shared, refusal } = await page.evaluate(
      async (bytes) => {
        const [{ solve }, network] = [globalThis.mpids, new Uint8Array(bytes)];
        const files = {};
        const onFile = (name, content) => void (files[name] = [...content]);
        const results = [];
        for (const options of [
          { method: "ilp" },
          { method: "ilp", backend: "lp-solver" },
          { exemptChosen: true },
          { output: "set.xlsx", certificate: "proof.vipr", onFile },
        ])
          results.push(await solve(network, options));
        const refusal = await solve("karate.txt").catch(({ message }) => message);
        return {
          sizes: results.map(({ size, status, warnings }) => [size, status, ...warnings]),
          files,
          shared: globalThis.crossOriginIsolated,
          refusal,
        };
      },
      [...gzipSync(readFileSync(KARATE))],
    );
    expect(sizes).toEqual(
      [15, 15, (await inNode.solve(KARATE, { exemptChosen: true })).size, 15].map((size) => [size, "optimal"]),
    );
    expect([shared, refusal]).toEqual([path === "/isolated", expect.stringContaining("Give a File")]);
    const verdict = await inNode.verify(KARATE, Uint8Array.from(files["set.xlsx"]), {
      certificate: Uint8Array.from(files["proof.vipr"]),
    });
    expect(verdict).toMatchObject({ valid: true, certificate: { optimal: true } });
  },
);
