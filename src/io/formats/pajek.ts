/**
 * Pajek: `*Vertices n`, then sections of edges, arcs, their lists, or a matrix. Of a project file, the first network.
 */
import { vertexWord } from "../../base/voice.js";
import { grouped } from "../../base/words.js";
import { eachLine, type Line } from "../bytes/lines.js";
import type { Reading } from "../reading.js";
import { MatrixCells } from "../tables/matrix-cells.js";
import type { Format } from "./format.js";
import { NodeTable } from "./node-table.js";

const STAR = 42;

export const pajek: Format = {
  names: ["pajek"],
  title: "a Pajek file",
  recognise: ({ code }) => /^\*\s*(vertices\s+\d|network\b)/i.test(code[0] ?? ""),
  read: readPajek,
};

async function readPajek(reading: Reading): Promise<void> {
  const parser = new PajekParser(reading);
  await eachLine(reading, (line) => {
    if (line.count === 0 || line.isComment || parser.done) return;
    if (line.lead === STAR) parser.openSection(line);
    else parser.readLine(line);
  });
  parser.finish();
}

class PajekParser {
  done = false;
  private readonly reading: Reading;
  private readonly names: (string | undefined)[] = [];
  private section = "";
  private count = -1;
  /** In a two-mode network, the number of vertices of the first mode. */
  private firstMode = 0;
  private cells = 0;
  private hasEdgeSection = false;
  /** The names of the relations by their numbers, and the number of the section's own. */
  private readonly relations = new Map<string, string>();
  private relation: string | undefined;
  private values: MatrixCells | undefined;

  constructor(reading: Reading) {
    this.reading = reading;
  }

  openSection(line: Line): void {
    this.closeSection(line.number);
    const [, word, count, firstMode] = /^\*\s*([a-z]*)\s*(\d+)?\s*(\d+)?/i.exec(line.text) ?? [];
    const section = word.toLowerCase();
    if (section === "vertices" && this.section === "other") return;
    if ((section === "network" || section === "vertices") && this.count >= 0) {
      this.reading.askIfFirst(line.number);
      this.done = true;
    } else if (section === "vertices") {
      if (count === undefined) throw line.error('expected "*Vertices" and their number');
      this.reading.checkClaim(line.number, (this.count = Number(count)), 0);
      this.firstMode = Number(firstMode ?? 0);
      if (this.firstMode > this.count) throw line.error("expected a first mode no larger than the network");
    } else if (/^((edges|arcs)(list)?|matrix)$/.test(section)) {
      if (this.count < 0) throw line.error('expected "*Vertices" first');
      this.hasEdgeSection = true;
      const [, relation, title] = /^\*\s*[a-z]+\s*:\s*(\d+)\s*"?([^"]*)/i.exec(line.text) ?? [];
      if (title) this.relations.set(relation, title);
      this.relation = relation;
    } else if (/^(partition|vector|permutation|cluster|hierarchy|description)$/.test(section)) {
      this.section = "other";
      return;
    } else if (section !== "network") throw line.error("expected a section such as *Vertices, *Edges or *Arcs");
    this.section = section;
  }

  readLine(line: Line): void {
    const { reading, section, count } = this;
    if (section === "vertices") {
      const vertex = line.vertex(0, count);
      const rest = line.text.replace(/^\d+\s*/, "");
      const name = rest.startsWith('"')
        ? /^"((?:\\"|.)*?)"(?:\s|$)/s.exec(rest)?.[1].replaceAll('\\"', '"')
        : rest.split(/\s/)[0];
      if (name === undefined) throw line.error("expected a closing quote");
      if (this.names[vertex] !== undefined)
        throw line.error(`expected each ${vertexWord()} once`, 'Is the "*Edges" line missing?');
      this.names[vertex] = name;
    } else if (section === "matrix") this.readCells(line);
    else if (section.startsWith("edges") || section.startsWith("arcs")) {
      // In a network of several relations, a line may begin with its relation's number, as in `2: 1 5`.
      const first = line.whole(0) < 0 && /^\d+:$/.test(line.cell(0)) ? 1 : 0;
      const source = line.vertex(first, count);
      const last = section.endsWith("list") ? line.count - 1 : first + 1;
      for (let at = first + 1; at <= last; at++) {
        reading.builder.addEdge(source, line.vertex(at, count));
        reading.orient(section.startsWith("arcs"));
        this.classify(first > 0 ? line.cell(0).slice(0, -1) : this.relation);
      }
      if (!section.endsWith("list")) reading.values.weighCell(line, first + 2);
    } else if (section !== "other") throw line.error('expected "*Vertices"');
  }

  finish(): void {
    const { reading, count, names } = this;
    this.closeSection(undefined);
    if (count < 0) throw reading.error(undefined, 'there is no "*Vertices" line. Name another format with --format');
    if (!this.hasEdgeSection && count > 0) {
      throw reading.error(
        undefined,
        'there is no "*Edges" or "*Arcs" section. The file may be truncated, or a partition',
      );
    }
    if (names.length === 0) return reading.builder.declareRange(1, count);
    // Number 0 of the table is vertex 1.
    for (const chunk of reading.builder.edgeChunks()) for (let i = 0; i < chunk.length; i++) chunk[i]--;
    const nodes = new NodeTable(reading);
    for (let vertex = 1; vertex <= count; vertex++) nodes.node(String(vertex), names[vertex]);
    nodes.finish();
  }

  private classify(relation: string | undefined): void {
    if (relation !== undefined) this.reading.values.classify(this.relations.get(relation) ?? relation);
  }

  private get cellCount(): number {
    return (this.firstMode || this.count) * (this.count - this.firstMode);
  }

  private readCells(line: Line): void {
    const width = this.count - this.firstMode;
    for (let at = 0; at < line.count; at++, this.cells++) {
      const value = Number(line.cell(at));
      if (Number.isNaN(value) || this.cells >= this.cellCount)
        throw line.error(`expected ${grouped(this.cellCount)} numbers in the matrix`);
      const [source, target] = [Math.floor(this.cells / width) + 1, this.firstMode + (this.cells % width) + 1];
      (this.values ??= new MatrixCells(this.reading)).add(source, target, value, line.number);
      if (value !== 0) this.classify(this.relation);
    }
  }

  private closeSection(line: number | undefined): void {
    if (this.section === "matrix" && !this.done && this.cells < this.cellCount) {
      throw this.reading.error(
        line,
        `the matrix has ${grouped(this.cells)} of its ${grouped(this.cellCount)} cells. The file may be truncated`,
      );
    }
    this.values?.finish(this.count - this.firstMode);
    this.values = undefined;
    this.cells = 0;
  }
}
