/** Chromium, for the tests that need it. */
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, expect } from "vitest";

export const onPath = (program) =>
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, program))
    .find(existsSync);

/** Returns a function that opens a URL. A script error, a message, a dialog or any request not `allowed` fails the test. */
export async function browsing() {
  const executablePath = onPath("chromium");
  const browser = executablePath && (await chromium.launch({ executablePath }));
  afterAll(() => browser?.close());
  return async (context, url, { viewport = { width: 1100, height: 800 }, allowed = url } = {}) => {
    context.skip(!browser && !process.env.CI, "needs chromium on the PATH");
    const session = await browser.newContext({ viewport });
    const page = await session.newPage();
    const trouble = [];
    page.on("pageerror", (error) => trouble.push(error.message));
    page.on("console", (message) => trouble.push(message.text()));
    page.on("dialog", (dialog) => trouble.push(dialog.message()));
    // A worker's script, and a download, are in the page's own memory.
    session.on(
      "request",
      (request) =>
        request.url().startsWith(allowed) || request.url().startsWith("blob:") || trouble.push(request.url()),
    );
    context.onTestFinished(async () => {
      await session.close();
      expect(trouble).toEqual([]);
    });
    await page.goto(url);
    return page;
  };
}
