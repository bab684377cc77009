/** The main flows in Firefox, from the disk. Playwright drives only its own build of that, so these use Puppeteer. */
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { launch } from "puppeteer-core";
import { expect, test, vi } from "vitest";
import { onPath } from "../helpers/browser.js";
import { mpids, ROOT, scratch } from "../helpers/files.js";

const file = scratch();
const executablePath = onPath("firefox-esr");

test("a survey and a roll give a plan, a leader is replaced and comes back, and no request is made", async (context) => {
  context.skip(!executablePath && !process.env.CI, "needs firefox-esr on the PATH");
  const extraPrefsFirefox = {
    "browser.download.folderList": 2,
    "browser.download.dir": file(),
    "browser.download.alwaysOpenPanel": false,
  };
  const browser = await launch({ browser: "firefox", executablePath, extraPrefsFirefox });
  context.onTestFinished(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(90_000);
  const url = pathToFileURL(join(ROOT, "dist/mpids.html")).href;
  const trouble = [];
  page.on("pageerror", (error) => trouble.push(error.message));
  page.on(
    "request",
    (request) => request.url() === url || /^(blob|data):/.test(request.url()) || trouble.push(request.url()),
  );
  await page.goto(url);

  const shows = (text) => page.waitForFunction((wanted) => globalThis.app.innerText.includes(wanted), {}, text);
  const press = (name) =>
    page.waitForFunction(
      (wanted) => {
        const all = [...globalThis.app.querySelectorAll("button:enabled, label")];
        const found = all.find((each) => (each.ariaLabel ?? each.textContent).trim() === wanted);
        found?.click();
        return found !== undefined;
      },
      {},
      name,
    );
  const chosen = async () => {
    await page.waitForSelector("#chosen tbody tr");
    return page.$$eval("#chosen tbody td:first-child", (cells) => cells.map((cell) => cell.textContent));
  };
  const saved = async (button, name) => {
    await press(button);
    await vi.waitUntil(() => existsSync(file(name)) && readFileSync(file(name)).length > 0, 90_000);
    return file(name);
  };
  const [survey, roll] = ["survey", "roll"].map((name) => join(ROOT, `instances/school/${name}.csv`));
  await (await page.$("#people")).uploadFile(roll);
  await shows("roll.csv");
  await (await page.$("#network")).uploadFile(survey);
  await shows("Read 90 people");
  for (const name of [
    "Reach as many as possible with a budget",
    "Solve",
    'Only those with yes under "Consent" can be chosen',
  ])
    await press(name);
  await shows("Reached 26 of 90");
  const before = await chosen();
  // Each of these starts and ends several workers.
  for (const name of before.slice(0, 4)) {
    await press(`Why? ${name}`);
    await shows(`Without "${name}"`);
  }
  const [set, proof] = [await saved("Workbook", "chosen.xlsx"), await saved("Certificate", "certificate.vipr.gz")];
  const rules = ["--people", roll, "--eligible", "Consent", "--budget", "15%", "--certificate", proof];
  expect((await mpids(["verify", survey, set, ...rules])).stdout).toMatch(/reaches 26.*so this set is optimal/s);

  await press(`Exclude ${before[0]}`);
  await shows("12 leaders were kept");
  expect(await chosen()).not.toContain(before[0]);
  await press(`Allow ${before[0]} again`);
  await shows("13 leaders were kept");
  expect([await chosen(), trouble]).toEqual([before, []]);
});
