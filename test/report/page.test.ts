import { existsSync, readFileSync, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, expect, test } from "vitest";
import { KARATE, LES_MISERABLES, mpids, scratch } from "../helpers/files.js";
import { range } from "../helpers/graphs.js";

const file = scratch();
const executablePath = process.env.PATH.split(delimiter)
  .map((folder) => join(folder, "chromium"))
  .find(existsSync);
const browser = executablePath && (await chromium.launch({ executablePath }));
afterAll(() => browser?.close());

/** Makes a page with the command and opens it. A script error, a dialog or a request fails the test. */
async function open(context, args, viewport = { width: 1100, height: 800 }) {
  context.skip(!browser && !process.env.CI, "needs chromium on the PATH");
  const path = file(`${context.task.id}.html`);
  expect((await mpids([...args, "--report", path])).code).toBe(0);
  const page = await browser.newPage({ viewport });
  const trouble = [];
  page.on("pageerror", (error) => trouble.push(error.message));
  page.on("console", (message) => trouble.push(message.text()));
  page.on("dialog", (dialog) => trouble.push(dialog.message()));
  page.on("request", (request) => request.url() === pathToFileURL(path).href || trouble.push(request.url()));
  context.onTestFinished(() => expect(trouble).toEqual([]));
  await page.goto(pathToFileURL(path).href);
  return { page, path };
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
  await page.keyboard.press("Tab");
  await page.keyboard.type("napol");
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
  expect(await page.textContent("main")).toMatch(/too large to draw.*hold only the/s);
  expect([await page.locator(".hubs figure").count(), (await names(page)).length]).toEqual([12, 25]);
});
