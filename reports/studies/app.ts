/** The app in Chromium, opened from the disk, beside the command. */
import { execFileSync } from "node:child_process";
import { statSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium, type Browser, type Page } from "playwright-core";
import { now } from "../../dist/base/clock.js";
import { markdownTable } from "../../dist/report/tables.js";
import { generate, networkPath, preamble, THREADS, type Setting } from "./study.js";

const APP = "dist/mpids.html";
const PROVED = ["school-09", "school-11"];
const REPEATS = 3;
const STOPPED = "school-19";
const STOP_AFTER_SECONDS = [0.3, 2, 5];
const LARGE = { recipe: "social 230000 9.3", seconds: 20 };

const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

async function secondsFor(work: () => unknown): Promise<number> {
  const begun = now();
  await work();
  return now() - begun;
}

/** A new tab that has read a network. */
async function tabWith(browser: Browser, path: string, threads: number, seconds = 120): Promise<Page> {
  const page = await browser.newPage();
  page.setDefaultTimeout(180_000);
  await page.goto(pathToFileURL(resolve(APP)).href);
  await page.getByLabel("Network", { exact: true }).setInputFiles(path);
  await page.getByText(/^Read \d/).waitFor();
  await page.getByText("Time and processors").click();
  await page.getByLabel("Processor cores").fill(String(threads));
  await page.getByLabel("Search for at most").fill(String(seconds));
  return page;
}

/** From pressing a button to the verdict, on the page's own clock. */
function secondsToVerdict(page: Page, button: string): Promise<number> {
  return page.evaluate(
    (selector) =>
      new Promise<number>((done) => {
        const begun = performance.now();
        const watch = (): void =>
          void (document.querySelector("#result .verdict, #message") && done((performance.now() - begun) / 1000));
        new MutationObserver(watch).observe(document.body, { childList: true, subtree: true });
        document.querySelector<HTMLElement>(selector)?.click();
      }),
    button,
  );
}

async function proofRow(browser: Browser, setting: Setting, name: string): Promise<string[]> {
  const path = networkPath(setting, name);
  const times: number[][] = [[], [], [], []];
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    for (const threads of [1, 2]) {
      const words = ["dist/cli/main.js", "solve", path, "--threads", String(threads), "--json", "--quiet"];
      times[2 * threads - 2].push(await secondsFor(() => execFileSync(process.execPath, words)));
      const page = await tabWith(browser, path, threads);
      times[2 * threads - 1].push(await secondsToVerdict(page, "form button.main"));
      if (!(await page.locator(".verdict.optimal").count())) throw new Error(`the app did not prove ${name}`);
      await page.close();
    }
  }
  const [one, app, two, appOnTwo] = times.map(median);
  return [name, ...[one, app, app / one, two, appOnTwo, one / two, app / appOnTwo].map((value) => value.toFixed(2))];
}

export async function app(setting: Setting): Promise<void> {
  const browser = await chromium.launch({
    executablePath: execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
  });
  try {
    const ready: number[] = [];
    for (let repeat = 0; repeat < REPEATS; repeat++)
      ready.push(await secondsFor(async () => (await tabWith(browser, "instances/karate.txt", 1)).close()));
    const rows: string[][] = [];
    for (const name of PROVED) rows.push(await proofRow(browser, setting, name));
    const stops: string[] = [];
    for (const seconds of STOP_AFTER_SECONDS) {
      const page = await tabWith(browser, networkPath(setting, STOPPED), THREADS);
      await page.getByRole("button", { name: "Solve" }).click();
      await page.waitForTimeout(1000 * seconds);
      stops.push((await secondsToVerdict(page, "#stop")).toFixed(2));
      await page.close();
    }
    const page = await tabWith(browser, generate(setting, LARGE.recipe), THREADS, LARGE.seconds);
    const seconds = await secondsToVerdict(page, "form button.main");
    const said = await Promise.all(
      ["[role=status]", "#result h1", ".verdict p"].map((part) => page.locator(part).first().innerText()),
    );
    const sections = [
      preamble("The app", "app"),
      `Headless Chromium ${browser.version()}, from \`file://\`, so without shared memory. The file has ${(statSync(APP).size / 1e6).toFixed(1)} MB. Opening a tab, loading it and reading the karate club took at most ${Math.max(...ready).toFixed(2)} s in ${REPEATS} tries.\n`,
      `## Proofs\n\nMedians of ${REPEATS} runs, in seconds: the command's whole process, and in the app from pressing Solve to the verdict.\n`,
      markdownTable({
        head: [
          "network",
          "command, 1 thread",
          "app, 1",
          "app over command",
          "command, 2",
          "app, 2",
          "command, 1 over 2",
          "app, 1 over 2",
        ],
        rows,
      }),
      `## Stop\n\nPressed on ${STOPPED} after ${STOP_AFTER_SECONDS.join(", ")} s, it was answered in ${stops.join(", ")} s.\n`,
      `## A million edges\n\nOn \`${LARGE.recipe}\`, with a limit of ${LARGE.seconds} s and ${THREADS} threads, the verdict came after ${seconds.toFixed(1)} s:\n\n> ${said.join(" ")}\n`,
    ];
    await writeFile(join(setting.reports, "app.md"), sections.join("\n"));
  } finally {
    await browser.close();
  }
}
