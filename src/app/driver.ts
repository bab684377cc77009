/** The entry point of the app's worker. The library runs here, so that the page never freezes. */
import { threads } from "#platform";
import { pageInputOf, type Answer } from "../api/disclosure.js";
import { loadNetwork, loadRoll, sourceOf, Warnings } from "../api/inputs.js";
import { checkRoom, writePage, writeResult } from "../api/outputs.js";
import { groupingsOf } from "../api/quotas.js";
import { reachUnsaved, type ReachOptions } from "../api/reach.js";
import { solveUnsaved, type SolveOptions, type Unsaved } from "../api/solve.js";
import { NO_BYTES } from "../base/bytes.js";
import { InputError, messageOf } from "../base/errors.js";
import { bytesOf, type Write } from "../base/files.js";
import { accountOf, type ReadGraph } from "../io/account.js";
import type { Source } from "../io/bytes/source.js";
import { FORMAT_NAMES } from "../io/formats/formats.js";
import { previewOf } from "../io/preview.js";
import { consentColumns } from "../io/roll/eligible.js";
import { describingColumns } from "../io/roll/groups.js";
import { graphInfo } from "../network/graph.js";
import { USE_THE_COMMAND } from "../network/limits.js";
import { accountLines, readLine } from "../report/account.js";
import { renderView, verdictOf } from "../report/page/view.js";
import type { ReachResult, Result } from "../solver/questions/result.js";
import type { Progress, ReachProgress } from "../solver/run/progress.js";
import type { Asked, FromDriver, Read, Refusal, Requests, Solved, ToDriver } from "./messages.js";

const CERTIFICATE = "certificate.vipr.gz";

let running = new AbortController();
let last: { network: File; options: Asked; answer: Answer } | undefined;

function lastSolve(): NonNullable<typeof last> {
  if (!last) throw new InputError("there is no result. Solve again");
  return last;
}

function tell(progress: Progress | ReachProgress): void {
  const { seconds } = progress;
  const point =
    "reached" in progress
      ? { seconds, value: progress.expectedReached ?? progress.reached, bound: progress.upperBound }
      : { seconds, value: progress.cost, bound: progress.lowerBound };
  post({ point } satisfies FromDriver);
}

function search(
  network: File,
  options: Asked,
  more: Pick<SolveOptions, "start" | "certificate" | "onFile"> = {},
): Promise<Unsaved<Result | ReachResult>> {
  const all = { ...options, ...more, signal: running.signal, onProgress: tell };
  return all.budget === undefined ? solveUnsaved(network, all) : reachUnsaved(network, all as ReachOptions);
}

function keep(network: File, options: Asked, answer: Answer): Solved {
  const { result } = answer;
  last = { network, options, answer };
  return { verdict: verdictOf(result).source, chosen: result.vertices };
}

function rollOf(graph: ReadGraph): Read["roll"] {
  const { roll } = graph;
  const consent = consentColumns(graph).map(({ key }) => key);
  if (!roll) return consent.length > 0 ? { headings: [], flags: consent, groups: [] } : undefined;
  const groups = groupingsOf(graph, roll, describingColumns(graph, roll)).map(({ column }) => column);
  return { headings: roll.headings, flags: consent, groups };
}

const requests: Requests = {
  async read(network, options) {
    const warnings = new Warnings({});
    const roll = await loadRoll(network, options).catch(() => undefined);
    const preview = await previewOf(sourceOf(network, "the network") as Source, { ...options, roll }).catch(
      () => undefined,
    );
    const known = { preview, formats: FORMAT_NAMES };
    try {
      const graph = await loadNetwork(network, options, warnings);
      const [info, account] = [graphInfo(graph), accountOf(graph)];
      const lines = accountLines({ ...account, columns: [], options: {} });
      return { counts: readLine(account, info), account, lines, roll: rollOf(graph), ...known };
    } catch (error) {
      const headings = roll?.parts.columns.map(({ heading = "" }) => heading);
      return { ...known, roll: headings && { headings, flags: [], groups: [] }, refusal: refusalOf(error) };
    }
  },
  async solve(network, options) {
    last = undefined;
    return keep(network, options, (await search(network, options)).answer);
  },
  async view() {
    const { network, answer } = lastSolve();
    const { body, data } = await renderView(pageInputOf(network.name, answer, { showTies: true }));
    return { html: body.source, data };
  },
  async download(name) {
    const { network, answer } = lastSolve();
    let file = NO_BYTES;
    const write: Write = async (_, content) => void (file = await bytesOf(content));
    checkRoom(name, answer);
    if (name.endsWith(".html"))
      await writePage(write, name, pageInputOf(network.name, answer, { hideNames: name !== "report.html" }));
    else await writeResult(write, name, answer);
    return file;
  },
  async certificate() {
    const { network, options, answer } = lastSolve();
    let bytes = NO_BYTES;
    const found = await search(network, options, {
      start: answer.result,
      certificate: CERTIFICATE,
      onFile: (_, file) => void (bytes = file),
    });
    const { certificateError } = await found.certify();
    if (certificateError !== undefined) throw new InputError(`there is no certificate, as ${certificateError}`);
    const worth = (result: Result | ReachResult): number => ("reached" in result ? result.reached : -result.cost);
    return {
      bytes,
      ...(worth(found.result) > worth(answer.result) && { solved: keep(network, options, found.answer) }),
    };
  },
};

function refusalOf(error: unknown): Refusal {
  const { question = messageOf(error), choices = [] } = error as InputError;
  return { message: question, choices };
}

let queue = Promise.resolve();
const post = threads.listen((message: ToDriver) => {
  if (message === "stop") return running.abort();
  const { id, name, inputs } = message;
  const controller = name === "solve" || name === "certificate" ? new AbortController() : running;
  running = controller;
  queue = queue.then(async () => {
    try {
      post({
        id,
        reply: await (requests[name] as (...given: unknown[]) => Promise<unknown>)(...inputs),
      } satisfies FromDriver);
    } catch (error) {
      const full = error instanceof RangeError ? `the tab has run out of memory. ${USE_THE_COMMAND}` : undefined;
      post({
        id,
        refusal: full === undefined ? refusalOf(error) : { message: full, choices: [] },
      } satisfies FromDriver);
    }
  });
});
