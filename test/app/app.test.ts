/** The app as a user has it: one file, opened from the disk. */
import { readFileSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { expect, test } from "vitest";
import { browsing } from "../helpers/browser.js";
import { KARATE, MAIN, mpids, ROOT, scratch, start } from "../helpers/files.js";
import { dimacs, tangle } from "../helpers/graphs.js";
import { xlsx } from "../io/writers.js";

const file = scratch();
const visit = await browsing();
const written = await mpids(["app"], { cwd: file() });
const open = (context, viewport) => visit(context, pathToFileURL(file("mpids.html")).href, { viewport });
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const SCHOOL = ["survey", "roll"].map((name) => join(ROOT, `instances/school/${name}.csv`));

async function drop(page, label, name, bytes) {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new globalThis.DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    [name, [...Buffer.from(bytes)]],
  );
  await (label ? page.getByLabel(label, { exact: true }) : page.locator("header")).dispatchEvent("drop", {
    dataTransfer,
  });
}

async function saved(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  await download.saveAs(file(download.suggestedFilename()));
  return file(download.suggestedFilename());
}

async function solved(page) {
  await press(page, "Solve");
  await page.locator("#chosen tbody tr").first().waitFor();
  return page.innerText("#result");
}

/** No serious fault of access, and none of the command's words outside the command to copy. */
async function expectSound(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate("axe.run()");
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.map(({ id, nodes }) => [id, nodes[0].html])).toEqual([]);
  const text = await page.evaluate('app.textContent.replace(document.getElementById("command")?.textContent, "")');
  expect(text).not.toMatch(/(?<![\w-])--[a-z]{3}|\bvert(ex|ices)\b|simple undirected/);
}

const chosenOn = (page) => page.locator("#chosen tbody td:first-child").allTextContents();

test("the command writes one file, with its licences and a policy that allows no connection", () => {
  expect(written.stdout).toContain(file("mpids.html"));
  expect(statSync(file("mpids.html")).size).toBeLessThan(12e6);
  const text = readFileSync(file("mpids.html"), "utf8");
  for (const part of [
    "connect-src &#39;none&#39;",
    "Graphviz",
    "Eclipse Public License",
    "HiGHS",
    "lit-html",
    "zip.js",
  ])
    expect(text).toContain(part);
});

test("karate goes from a drop to a set and a certificate that the command accepts, and nothing is stored", async (context) => {
  const page = await open(context);
  await drop(page, "Network", "karate.txt", readFileSync(KARATE));
  expect(await solved(page)).toMatch(/Chose 15 of 34.*This is optimal/s);
  await expectSound(page);
  const [set, certificate] = [await saved(page, "JSON"), await saved(page, "Certificate")];
  expect((await mpids(["verify", KARATE, set, "--certificate", certificate])).stdout).toMatch(
    /^Valid: .*so this set is optimal/s,
  );
  expect(
    await page.evaluate(
      "indexedDB.databases().then((all) => all.length + localStorage.length + sessionStorage.length + document.cookie.length)",
    ),
  ).toBe(0);
});

test("a workbook survey with a roll gives a plan, whose command repeats it, and one leader can be replaced", async (context) => {
  const rows = readFileSync(SCHOOL[0], "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(",").slice(1, 5));
  const survey = file("my survey.xlsx", xlsx({ Answers: rows }));
  const roll = file("roll.csv", readFileSync(SCHOOL[1]));
  const page = await open(context, { width: 360, height: 700 });
  await page.getByLabel("Network", { exact: true }).setInputFiles(survey);
  await page.getByLabel("People", { exact: true }).setInputFiles(roll);
  await page.getByText("Read 90 people").waitFor();
  await page.getByLabel("Reach as many as possible").check();
  await page.getByRole("combobox", { name: "Choose from" }).selectOption("Consent");
  await page.getByText("78 of the 90 can be chosen").waitFor();
  await page.getByLabel("Choose from every group of Year").check();
  await page.getByLabel("How many of the chosen will take part").fill("80");
  const [, expected] = /at 80% attendance, ([\d.]+) are expected/.exec(await solved(page));
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(360);
  const before = await chosenOn(page);
  const { x, width } = await page.getByRole("button", { name: `Exclude ${before[0]}` }).boundingBox();
  expect(x + width).toBeLessThanOrEqual(360);
  expect(
    await page.$$eval("#result .scroll", (all) => all.filter((each) => each.scrollWidth > each.clientWidth).length),
  ).toBe(0);
  await expectSound(page);
  const flags = [
    "--people",
    roll,
    "--eligible",
    "Consent",
    "--budget",
    "15%",
    "--balance",
    "Year",
    "--attendance",
    "0.8",
  ];
  expect((await mpids(["verify", survey, await saved(page, "Workbook"), ...flags])).stdout).toMatch(
    new RegExp(`^Valid: the set of 13.*expected to reach ${expected}`),
  );
  expect(readFileSync(await saved(page, "Page with names"), "utf8")).toContain(before[0]);
  expect(readFileSync(await saved(page, "Page without names"), "utf8")).not.toContain(before[0]);

  await page.getByRole("button", { name: `Exclude ${before[0]}` }).press("Enter");
  await page.getByText("excluded.txt").first().waitFor();
  await page.locator("#chosen tbody tr").first().waitFor();
  const after = await chosenOn(page);
  expect([after.length, before.filter((name) => !after.includes(name))]).toEqual([13, [before[0]]]);
  for (const name of ["kept.txt", "excluded.txt"]) await saved(page, name);
  const command = (await page.textContent("#command")).replace("npx mpids", `"${process.execPath}" "${MAIN}"`);
  const repeated = JSON.parse((await start("sh", ["-c", `${command} --json`], { cwd: file() }).done).stdout);
  expect(await page.innerText("#result")).toContain(`${Number(repeated.expectedReached.toFixed(1))} are expected`);
});

test("a refused file gets its message and its choices, and columns can be corrected in place", async (context) => {
  const page = await open(context);
  await drop(page, "Network", "scan.pdf", "%PDF-1.7\n");
  expect(await page.getByRole("alert").innerText()).toContain("scan.pdf is a PDF document");
  expect(await page.getByRole("button", { name: "Solve" }).isDisabled()).toBe(true);
  await drop(
    page,
    "Network",
    "forms.csv",
    "Name,Friends,Partner\n<b>Ann</b>,Bo;Cy,Bo\nBo,Cy;Di,Cy\nCy,Di;<b>Ann</b>,Bo\nDi,Bo;Cy,Bo\n",
  );
  await page.getByText("forms.csv").first().waitFor();
  await page.getByText("Check or correct").click();
  await page.getByLabel("Use of column 1").selectOption("source");
  await page.getByLabel("Use of column 2").selectOption("");
  await page.getByLabel("Use of column 3").selectOption("target");
  await page.getByText("Read 4 people and 3 ties").waitFor();
  await drop(page, "Network", "lists.csv", "Name,Friends\n<b>Ann</b>,Bo;Cy\nBo,Cy;Di\nCy,Di;<b>Ann</b>\nDi,Bo;Cy\n");
  await page.getByRole("alert").getByRole("button", { name: /names/ }).click();
  await page.getByText("Read 4 people and 5 ties").waitFor();
  expect(await page.evaluate("document.activeElement.textContent")).toContain("Read 4 people");
  await solved(page);
  expect(await page.locator("#app b", { hasText: "Ann" }).count()).toBe(0);
});

test("a file that is too large for the tab is refused, with the way to the command", async (context) => {
  const page = await open(context);
  truncateSync(file("huge.txt", ""), 300e6);
  for (const path of [file("huge.txt"), file("claims.col", "p edge 5000000 1\ne 1 2\n")]) {
    await page.getByLabel("Network", { exact: true }).setInputFiles(path);
    await page.getByRole("alert").getByText(path.replace(/.*\//, "")).waitFor();
    expect(await page.getByRole("alert").innerText()).toMatch(/too large for a browser's tab.*npx mpids/s);
  }
});

test("Stop ends a long search with the best set so far", async (context) => {
  const network = file("hard.col", dimacs(tangle(1500, 5)));
  const page = await open(context);
  await page.getByLabel("Network", { exact: true }).setInputFiles(network);
  await page.getByRole("button", { name: "Solve" }).press("Enter");
  await page.getByText("The best set so far has").waitFor();
  // The focus has moved to Stop.
  await page.keyboard.press("Enter");
  await page.getByText("Interrupted after").waitFor();
  expect(await page.innerText("main")).toContain("another may end with other figures");
  expect((await mpids(["verify", network, await saved(page, "JSON")])).code).toBe(0);
});

test("the invented school is solved at a click, with its plan and picture in view, and printed whole", async (context) => {
  const page = await open(context, { width: 1366, height: 900 });
  await expectSound(page);
  await press(page, "Try the invented school");
  expect(await solved(page)).toMatch(/Reached 26 of 90 people.*78 of the 90 can be chosen/s);
  const [form, headline, drawing] = await Promise.all(
    ["form.screen", "#result h1", "#drawing"].map((part) => page.locator(part).boundingBox()),
  );
  expect([headline.x > form.x + form.width, headline.y > 0, drawing.y < 800]).toEqual([true, true, true]);
  const chosen = await chosenOn(page);
  await press(page, `Why? ${chosen[0]}`);
  await page.locator("#finding").getByText(`Without "${chosen[0]}"`).waitFor();
  await expectSound(page);
  await page.getByLabel("Filter by name").fill(chosen[0]);
  await page.evaluate('dispatchEvent(new Event("beforeprint"))');
  expect(await chosenOn(page)).toEqual(chosen);

  await page.getByRole("checkbox", { name: "No (12)" }).check();
  expect(await page.innerText("#result")).toMatch(/out of date.*Reached 26/s);
  expect([await page.getByRole("button", { name: "Workbook" }).isDisabled(), await chosenOn(page)]).toEqual([true, []]);
  await expectSound(page);
  await press(page, "Undo");
  await page.locator("#chosen tbody tr").first().waitFor();
});

test("a dropped file is asked about, a roll can be moved, names get a table, and a changed file does no harm", async (context) => {
  const page = await open(context);
  const fixture = (name) => readFileSync(join(ROOT, "test/fixtures/inputs", name), "utf8");
  const roll = file("class.csv", fixture("form-roll.csv").replace("Ben Cox,7", "Ben Cox,"));
  await page.getByLabel("Network", { exact: true }).setInputFiles(roll);
  await press(page, "Move it to People");
  await drop(page, undefined, "Class 7 survey.csv", fixture("form-survey-slips.csv"));
  await press(page, "It has the ties");
  expect(await page.innerText("#names")).toMatch(/Eve Hal\s+5\s+1\s+Eve Hall/);
  await expectSound(page);
  await press(page, "Eve Hal is Eve Hall");
  await page.getByText(/^Read 8 people/).waitFor();
  await page.getByText("Check or correct").click();
  expect(readFileSync(await saved(page, "Download the aliases"), "utf8")).toContain("Eve Hal,Eve Hall");
  await expectSound(page);
  writeFileSync(roll, "changed");
  await page.getByLabel("Show Year").check();
  await press(page, "Solve");
  await press(page, "Anyone can be chosen");
  expect(await page.innerText(".groups")).toMatch(/\(blank\)\s+1\s/);
});
