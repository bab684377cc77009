import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { browsing } from "../helpers/browser.js";
import { KARATE, LES_MISERABLES, mpids, ROOT, scratch } from "../helpers/files.js";
import { range } from "../helpers/graphs.js";

const file = scratch();
const visit = await browsing();

/** Makes a page with the command and opens it. */
async function open(context, args, viewport) {
  const path = file(`${context.task.id}.html`);
  expect((await mpids([...args, "--report", path])).code).toBe(0);
  return { page: await visit(context, pathToFileURL(path).href, { viewport }), path };
}

const names = (page) => page.locator("#chosen tbody td:first-child").allTextContents();

test("the page says what was proved, and marks the chosen by shape", async (context) => {
  const { page } = await open(context, ["solve", KARATE]);
  expect(await page.textContent("h1")).toContain("15 of 34");
  expect(await page.textContent(".verdict")).toContain("This is optimal");
  expect([await page.locator("path.vertex").count(), await page.locator("circle.vertex").count()]).toEqual([15, 19]);
  await page.locator("circle.vertex").first().click();
  expect(await page.textContent("#detail")).toMatch(/Not chosen; has \d+ of the \d+ it needs/);
});

test("a page of reach marks who is reached, and says what more would buy", async (context) => {
  const { page } = await open(context, ["reach", LES_MISERABLES, "--budget", "7"]);
  const [, reached] = /Reached (\d+) of 77/.exec(await page.textContent("h1"));
  expect(await page.textContent(".verdict")).toContain("most connected");
  const counts = await Promise.all(
    [".vertex.reached", ".vertex.unreached", ".vertex.chosen"].map((marks) => page.locator(marks).count()),
  );
  expect(counts).toEqual([Number(reached), 77 - reached, 7]);
  expect(await page.textContent("#more")).toMatch(/^Choosing 17 reaches at least \d+/);
  const curve = (await page.locator("#curve tbody td:nth-child(2)").allTextContents()).map(Number);
  expect([curve[0], curve.includes(Number(reached)), curve.at(-1)]).toEqual([0, true, 77]);
  expect(curve).toEqual(curve.toSorted((a, b) => a - b));
});

test("search, zoom, sorting and the download work from the keyboard", async (context) => {
  const { page } = await open(context, ["solve", LES_MISERABLES]);
  await page.locator("#search").pressSequentially("napol");
  expect(await page.textContent("#detail")).toMatch(/Napoleon.*has 1 of the 1 it needs.*Myriel/);
  const width = async () => Number((await page.getAttribute("#drawing", "viewBox")).split(" ")[2]);
  const before = await width();
  await page.press("#drawing", "+");
  expect(await width()).toBeLessThan(before);
  expect((await names(page))[0]).toBe("Valjean");
  await page.press("#chosen th button", "Enter");
  expect(await names(page)).toEqual((await names(page)).toSorted((a, b) => a.localeCompare(b)));
  await page.fill("#filter", "valj");
  expect(await names(page)).toEqual(["Valjean"]);
  const [download] = await Promise.all([page.waitForEvent("download"), page.press("#download", "Enter")]);
  expect((await mpids(["verify", LES_MISERABLES, await download.path()])).stdout).toContain("Valid: the set of 31");
});

test("hostile labels stay text", async (context) => {
  const hostile = ["</script><img src=x onerror=alert(1)>", "<!--<script>", "=1+1"];
  const network = file(
    "<b>.json",
    JSON.stringify({ links: hostile.map((source) => ({ source, target: `${source}!` })) }),
  );
  const { page } = await open(context, ["solve", network]);
  expect(await names(page)).toEqual(expect.arrayContaining(hostile));
  await page.click("#chosen td button");
  expect(await page.locator("img, main b").count()).toBe(0);
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
  expect(readFileSync(await download.path(), "utf8")).toContain("\n'=1+1,");
});

test("a comparison fits a phone, and prints every row without the controls", async (context) => {
  const { page } = await open(context, ["compare", LES_MISERABLES], { width: 360, height: 700 });
  expect(await page.locator("#methods tbody tr").count()).toBe(8);
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(360);
  await page.emulateMedia({ media: "print" });
  await page.evaluate('dispatchEvent(new Event("beforeprint"))');
  expect([(await names(page)).length, await page.isVisible("#download")]).toEqual([31, false]);
});

test("a large network gets summaries, says so, and stays under 5 MB", async (context) => {
  const label = (vertex) => `<${"person".repeat(8)}${vertex}>`;
  const network = file(
    "large.csv",
    `Source,Target\n${range(150_000)
      .map((vertex) => `${label(vertex)},${label(vertex + 1)}\n`)
      .join("")}`,
  );
  const { page, path } = await open(context, ["solve", network, "--method", "iga"]);
  expect(statSync(path).size).toBeLessThan(5e6);
  expect(await page.textContent("main")).toMatch(/hold only the.*too large to draw/s);
  expect([await page.locator(".hubs figure").count(), (await names(page)).length]).toEqual([12, 25]);
});

const SCHOOL = ["survey", "roll"].map((name) => join(ROOT, `instances/school/${name}.csv`));
const PLAN = [
  "--eligible",
  "Consent",
  "--budget",
  "15%",
  "--balance",
  "Year",
  "--direction",
  "out",
  "--work-limit",
  "1",
];
const PUPILS = readFileSync(SCHOOL[1], "utf8").match(/^\S+ [^,]+/gm);

test("a plan comes first, and prints with nobody but the chosen and their stand-ins", async (context) => {
  const { page } = await open(context, [
    "reach",
    SCHOOL[0],
    "--people",
    SCHOOL[1],
    ...PLAN,
    "--show-ties",
    "--output",
    file("plan.json"),
  ]);
  const { standIns } = JSON.parse(readFileSync(file("plan.json"), "utf8"));
  expect((await page.locator("h2").allTextContents()).slice(0, 2)).toEqual(["Who is chosen", "Reach by group"]);
  expect(await page.innerText("main")).toMatch(/of 90 people.*could be reached at all.*can still identify someone/s);
  expect(await page.innerText("main")).not.toMatch(/vert(ex|ices)/);
  expect(await page.isVisible("#drawing")).toBe(false);
  await page.click("#chosen td button");
  expect(await page.textContent("#detail")).toMatch(/Names: \d+.*Named by: \d+/);
  await expect.poll(async () => (await page.getAttribute(".arrows", "d"))?.split("M").length - 1).toBe(267);
  await page.emulateMedia({ media: "print" });
  const printed = await page.innerText("main");
  expect(PUPILS.filter((name) => printed.includes(name)).sort()).toEqual(
    [...new Set(Object.entries(standIns).flat())].sort(),
  );
  expect(await page.evaluate('getComputedStyle(document.querySelector("#chosen thead")).display')).toBe(
    "table-header-group",
  );
});

test("with names hidden, no label and no cell is anywhere in the file, even where the survey is its own roll", async (context) => {
  const survey = readFileSync(SCHOOL[0], "utf8").trim().split("\n");
  const own = file(
    "own.csv",
    survey
      .map((line, at) => `${line},${at ? `${"AB"[at % 2]},secret ${at % 70},Yes` : "Form,Remark,Consent"}`)
      .join("\n"),
  );
  const { page, path } = await open(context, [
    "reach",
    own,
    "--people",
    own,
    "--budget",
    "10",
    "--balance",
    "Form",
    "--work-limit",
    "1",
    "--hide-names",
    "--all-eligible",
    "--drop-unknown",
  ]);
  const text = readFileSync(path, "utf8");
  expect([...PUPILS, "secret", "my cousin", "2026-03"].filter((cell) => text.includes(cell))).toEqual([]);
  expect(await page.textContent(".groups")).toContain("Form");
  await page.click(".private summary");
  await page.locator("path.vertex").first().click({ force: true });
  expect(await page.textContent("#detail")).toContain("A person");
});
