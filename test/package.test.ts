import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { MAIN, ROOT, scratch } from "./helpers/files.js";

const file = scratch();
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });

test("the README's examples run, and print what it shows", () => {
  const folder = file("readme");
  cpSync(join(ROOT, "instances"), join(folder, "instances"), { recursive: true });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules/mpids"));
  const blocks = [...readFileSync(join(ROOT, "README.md"), "utf8").matchAll(/```(\w+)\n(.*?)```/gs)];
  const untimed = (text) => text.replace(/ +\d+\.\d+( s| {2})/g, " TIME$1").replace(/ +/g, " ");
  let commands = 0;
  blocks.forEach(([, language, code], index) => {
    const lines =
      language === "sh" ? [...code.matchAll(/npx mpids (.*)/g)].map(([, args]) => [MAIN, ...args.split(" ")]) : [];
    if (language === "js") lines.push(["--input-type=module", "-e", code]);
    const output = lines.map((args) => run(folder, process.execPath, ...args)).join("");
    commands += lines.length;
    if (lines.length > 0 && blocks[index + 1]?.[1] === "text")
      expect(untimed(output)).toBe(untimed(blocks[index + 1][2]));
  });
  expect(commands).toBeGreaterThanOrEqual(5);
});

test("the packed package works in another folder: command, workers, page and types", (context) => {
  context.skip(!process.env.CI, "installs from the registry, so it runs only with CI set");
  const folder = file("consumer");
  mkdirSync(folder);
  // Packing a copy keeps npm from rebuilding `dist` under the other tests.
  const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  for (const path of manifest.files.filter((entry) => !entry.startsWith("!")))
    cpSync(join(ROOT, path), file(`copy/${path}`), { recursive: true });
  file("copy/package.json", JSON.stringify({ ...manifest, scripts: {} }));
  const archive = run(file("copy"), "npm", "pack", "--silent").trim();
  file("consumer/package.json", '{"type":"module"}');
  run(folder, "npm", "install", "--prefer-offline", file(`copy/${archive}`));

  const karate = "node_modules/mpids/instances/karate.txt";
  expect(run(folder, "node_modules/.bin/mpids", "solve", karate, "--method", "ilp", "--report", "page.html")).toContain(
    "This is optimal",
  );
  file(
    "consumer/use.ts",
    `import { solve, type Result } from "mpids";\nconst result: Result = await solve("${karate}", { method: "ilp" });\nconsole.log(result.size);\n`,
  );
  run(
    folder,
    process.execPath,
    join(ROOT, "node_modules/typescript/bin/tsc"),
    "use.ts",
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2022",
  );
  expect(run(folder, process.execPath, "use.js")).toBe("15\n");
});

test("every link in the packed documents leads to a packed file", () => {
  const [{ files }] = JSON.parse(run(ROOT, "npm", "pack", "--dry-run", "--json", "--ignore-scripts"));
  const packed = new Set(files.map(({ path }) => path));
  const dead = [...packed]
    .filter((path) => path.endsWith(".md"))
    .flatMap((path) =>
      [...readFileSync(join(ROOT, path), "utf8").matchAll(/\]\(([^)#:]+)(#[^)]*)?\)/g)]
        .map(([, target]) => posix.join(posix.dirname(path), target))
        .filter((target) => ![...packed].some((file) => `${file}/`.startsWith(`${target}/`)))
        .map((target) => `${path}: ${target}`),
    );
  expect(packed).toContain("reports/README.md");
  expect(dead).toEqual([]);
});
