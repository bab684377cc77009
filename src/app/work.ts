/** What the driver does for each request. It needs no browser, and each request carries all that it depends on. */
import { disclose, pageInputOf, type Answer } from "../api/disclosure.js";
import { loadNetwork, loadRoll, sourceOf, Warnings } from "../api/inputs.js";
import { load } from "../api/load.js";
import { checkRoom, writePage, writeResult } from "../api/outputs.js";
import { planned } from "../api/plan.js";
import type { Question } from "../api/problem.js";
import { groupingsOf } from "../api/quotas.js";
import { reachUnsaved, type ReachOptions } from "../api/reach.js";
import { chosenIn, loadSets } from "../api/sets.js";
import { solveUnsaved, type SolveOptions, type Unsaved } from "../api/solve.js";
import { NO_BYTES } from "../base/bytes.js";
import { now } from "../base/clock.js";
import { InputError, refusalOf } from "../base/errors.js";
import { bytesOf, type Write } from "../base/files.js";
import { counted, grouped } from "../base/words.js";
import { accountOf, type ReadGraph } from "../io/account.js";
import type { Source as Bytes } from "../io/bytes/source.js";
import { unpack } from "../io/bytes/unpack.js";
import { FORMAT_NAMES } from "../io/formats/formats.js";
import { setOfLabels } from "../io/people/sets.js";
import { previewOf } from "../io/preview.js";
import { readAliases } from "../io/roll/aliases.js";
import { criteriaOf } from "../io/roll/eligible.js";
import { describingColumns } from "../io/roll/groups.js";
import { faultOf, reachOfVerdict, verifySet } from "../model/verify.js";
import { graphInfo } from "../network/graph.js";
import { accountLines, readLine } from "../report/account.js";
import { comparisonNotes, comparisonTable } from "../report/comparison-table.js";
import { personLines } from "../report/explanation.js";
import { renderView, verdictOf } from "../report/page/view.js";
import { comparePlans } from "../report/plans.js";
import { summarise } from "../report/summary.js";
import { explained } from "../solver/questions/explain.js";
import type { Person, ReachResult, Result } from "../solver/questions/result.js";
import type { Job } from "../solver/run/drive.js";
import type { Progress, ReachProgress } from "../solver/run/progress.js";
import { settingsOf } from "../solver/run/settings.js";
import { aliasesFile } from "./aliases.js";
import type { Asked, Limits, Plan, Point, Read, Requests, Source } from "./messages.js";

const ALTERNATIVES = 3;
/** Key players are a solve of their own, which gets at most so many seconds. */
const KEY_PLAYER_SECONDS = 10;

/** A request's own signal, and where its progress goes. */
export interface Line {
  readonly signal: AbortSignal;
  readonly onPoint: (point: Point) => void;
}

type Options = SolveOptions & Question;

function optionsOf({ network, aliases, ...options }: Asked): [File, Options] {
  return [network, { ...options, ...(aliases?.length && { aliases: aliasesFile(aliases) }) }];
}

function pointOf(progress: Progress | ReachProgress): Point {
  const { seconds, settled } = progress;
  return "reached" in progress
    ? { seconds, settled, value: reachOfVerdict(progress), bound: progress.upperBound }
    : { seconds, settled, value: progress.cost, bound: progress.lowerBound };
}

function planOf(asked: Asked, limits: Limits, { result, chosen }: Pick<Plan, "result" | "chosen">): Plan {
  return { asked, limits, result, chosen, headline: summarise(result).chosen, verdict: verdictOf(result).source };
}

function loaded(asked: Asked): ReturnType<typeof load> {
  return load(...optionsOf(asked), { keys: ["budget", "attendance"] });
}

async function answerTo({ asked, result, chosen }: Plan, show: readonly string[]): Promise<Answer> {
  const { graph, problem } = await loaded(asked);
  const answer = { ...(await disclose(graph, problem, { show })), problem, result, chosen };
  return graph.roll ? { ...answer, result: planned(answer) } : answer;
}

async function sheetsOf(file: File | undefined): Promise<string[]> {
  const names: string[] = [];
  const rate = ({ name }: { name: string }): Promise<number> => Promise.resolve(Number(names.push(name) === 1));
  if (file) await unpack(sourceOf(file, "") as Bytes, { rate }).catch(() => undefined);
  return names;
}

function rollOf(graph: ReadGraph): Read["roll"] {
  const { roll } = graph;
  if (!roll) return undefined;
  const describing = describingColumns(graph, roll);
  const showable = describing.map((column) => roll.headings[column]).filter((heading) => heading !== "");
  return {
    headings: roll.headings,
    showable,
    groups: groupingsOf(graph, roll, describing).map(({ column }) => column),
  };
}

async function read(source: Source): Promise<Read> {
  const [network, options] = optionsOf(source);
  const roll = await loadRoll(network, options).catch(() => undefined);
  const { format, sheet, encoding, delimiter, header } = options;
  const known = {
    preview: await previewOf(sourceOf(network, "") as Bytes, {
      format,
      sheet,
      encoding,
      delimiter,
      header,
      roll,
    }).catch(() => undefined),
    sheets: { network: await sheetsOf(network), people: await sheetsOf(source.people ?? network) },
    formats: FORMAT_NAMES,
  };
  try {
    const graph = await loadNetwork(network, options, new Warnings({}));
    const account = accountOf(graph);
    const lines = accountLines({ ...account, columns: [] });
    return {
      ...known,
      counts: readLine(account, graphInfo(graph)),
      account,
      lines,
      roll: rollOf(graph),
      criteria: criteriaOf(graph),
    };
  } catch (error) {
    const headings = roll?.parts.columns.map(({ heading = "" }) => heading);
    return {
      ...known,
      roll: headings && { headings, showable: [], groups: [] },
      criteria: [],
      refusal: refusalOf(error),
    };
  }
}

/** What a certificate of `proved` says, beside the plan on the screen. */
function certificateText(proved: Result | ReachResult, shown: Result | ReachResult): string {
  const boundOf = (result: Result | ReachResult): number =>
    "reached" in result ? -result.upperBound : result.lowerBound;
  const bound = grouped(Math.abs(boundOf(proved)));
  const claim = "reached" in proved ? `no plan reaches more than ${bound}` : `no plan has fewer than ${bound}`;
  return boundOf(proved) < boundOf(shown)
    ? `The search for the certificate ended early, so it proves only that ${claim}. That is less than the plan says; make it again with more time.`
    : `The certificate proves that ${claim}.`;
}

export function requestsOn({ signal, onPoint }: Line): Requests {
  const onProgress = (progress: Progress | ReachProgress): void => onPoint(pointOf(progress));
  const search = (asked: Asked, more: SolveOptions): Promise<Unsaved<Result | ReachResult>> => {
    const [network, options] = optionsOf(asked);
    const all = { ...options, ...more, signal, onProgress };
    return all.budget === undefined ? solveUnsaved(network, all) : reachUnsaved(network, all as ReachOptions);
  };
  const jobFor = async (
    { asked }: Plan,
    limits: Limits,
  ): Promise<Job & Awaited<ReturnType<typeof load>>["setting"]> => {
    const { problem, setting } = await loaded(asked);
    return { ...setting, problem, settings: settingsOf({ ...limits, signal }), begun: now(), warnings: [] };
  };
  return {
    read,
    aliases: async (file) => (await readAliases(sourceOf(file, ""), {})).rows,
    async count(asked) {
      const { graph, problem } = await loaded(asked);
      return `${grouped(graph.vertexCount - problem.exclude.length)} of the ${grouped(graph.vertexCount)} can be chosen.`;
    },
    solve: async (asked, limits) => planOf(asked, limits, (await search(asked, limits)).answer),
    async view(plan, show) {
      const input = pageInputOf(plan.asked.network.name, await answerTo(plan, show), { showTies: true });
      const { body, data } = await renderView({ ...input, pictureFirst: true });
      return { html: body.source, data };
    },
    async download(plan, show, name) {
      const answer = await answerTo(plan, show);
      let file = NO_BYTES;
      const write: Write = async (_, content) => void (file = await bytesOf(content));
      checkRoom(name, answer);
      if (name.endsWith(".html"))
        await writePage(
          write,
          name,
          pageInputOf(plan.asked.network.name, answer, { hideNames: name !== "report.html" }),
        );
      else await writeResult(write, name, answer);
      return file;
    },
    async certificate({ asked, result }, limits) {
      let bytes = NO_BYTES;
      const onFile = (_: string, file: Uint8Array): void => void (bytes = file);
      const found = await search(asked, { ...limits, start: result, certificate: "certificate.vipr.gz", onFile });
      const { certificateError } = await found.certify();
      if (certificateError !== undefined) throw new InputError(`there is no certificate, as ${certificateError}`);
      const worth = (each: Result | ReachResult): number => ("reached" in each ? each.reached : -each.cost);
      const better = worth(found.result) > worth(result) ? planOf(asked, limits, found.answer) : undefined;
      return { bytes, better, says: certificateText(found.result, better?.result ?? result) };
    },
    async explain(plan, limits) {
      const wishes = { verdicts: true, alternatives: ALTERNATIVES, onProgress };
      const { people, alternatives } = await explained(await jobFor(plan, limits), plan, wishes);
      return { ...plan, result: { ...plan.result, people, alternatives } };
    },
    async why(plan, limits, label) {
      const job = await jobFor(plan, limits);
      const [{ vertex }] = setOfLabels("the name", [label], job.graph.labels).members;
      const result = await explained(job, plan, { person: vertex });
      return { lines: personLines(result, result.person as Person) };
    },
    async compare(plan, limits, list) {
      const job = await jobFor(plan, {
        ...limits,
        timeLimit: Math.min(KEY_PLAYER_SECONDS, limits.timeLimit ?? Infinity),
      });
      const lists = list
        ? [{ file: "your list", chosen: chosenIn(await loadSets("the set", list, job), job.graph) }]
        : [];
      if (job.problem.budget) {
        const { comparison } = await comparePlans(job, lists, () => {}, plan as Plan & { result: ReachResult });
        return { table: comparisonTable(comparison), lines: comparisonNotes(comparison) };
      }
      const lines = lists.map(({ chosen }) => {
        const verdict = verifySet(job.graph, job.problem, chosen);
        return `Your list has ${counted(verdict.size, "person", "people")}, and ${faultOf(verdict) ?? "reaches everyone"}. This plan has ${grouped(plan.result.size)}.`;
      });
      return { lines };
    },
  };
}
