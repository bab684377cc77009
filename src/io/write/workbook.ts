/**
 * A workbook with a row for everyone. Labels are text cells, so a spreadsheet neither runs nor rounds them. The sheet
 * is streamed into the archive: a library that holds every cell is several times as slow, and fills the heap.
 */
import {
  TextWriter,
  Uint8ArrayReader,
  Uint8ArrayWriter,
  ZipReader,
  ZipWriter,
} from "@zip.js/zip.js/lib/zip-core-native.js";
import { inPieces } from "../../base/words.js";
import { xmlEscaped, xmlLabel, type Roster } from "./roster.js";

const LABEL_WIDTH = 28;
const COUNT_WIDTH = 12;

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>';
const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATION = `${SCHEMAS}/officeDocument/2006/relationships`;
/** Places among the cell formats of the styles below. */
const [BOLD, TEXT] = [1, 2];

function relations(...targets: (readonly [type: string, target: string])[]): string {
  const links = targets.map(
    ([type, target], at) => `<Relationship Id="rId${at + 1}" Type="${RELATION}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${links.join("")}</Relationships>`;
}

const contentType = (part: string, type: string): string =>
  `<Override PartName="/xl/${part}.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;

const SHEET = "xl/worksheets/sheet1.xml";
const FIXED_PARTS: Readonly<Record<string, string>> = {
  "[Content_Types].xml": `<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
${contentType("workbook", "sheet.main")}${contentType("worksheets/sheet1", "worksheet")}${contentType("styles", "styles")}
</Types>`,
  "_rels/.rels": relations(["officeDocument", "xl/workbook.xml"]),
  "xl/_rels/workbook.xml.rels": relations(["worksheet", "worksheets/sheet1.xml"], ["styles", "styles.xml"]),
  "xl/workbook.xml": `<workbook xmlns="${MAIN}" xmlns:r="${RELATION}"><bookViews><workbookView/></bookViews>
<sheets><sheet name="People" sheetId="1" r:id="rId1"/></sheets></workbook>`,
  "xl/styles.xml": `<styleSheet xmlns="${MAIN}">
<fonts count="2"><font><sz val="12"/><name val="Calibri"/></font><font><b/><sz val="12"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="3"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/>
<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/></cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`,
};

/** A, B, …, Z, AA, from 0. */
function lettersOf(column: number): string {
  return (column >= 26 ? lettersOf(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));
}

function textCell(address: string, style: number, text: string): string {
  return `<c r="${address}" s="${style}" t="inlineStr"><is><t>${xmlEscaped(xmlLabel(text))}</t></is></c>`;
}

function* sheetLines({ graph, attributes, details }: Roster): Generator<string> {
  const own = ["label", ...attributes.map(({ name }) => name)].map(
    (name) => name[0].toUpperCase() + name.slice(1).replace("_", " "),
  );
  const headings = [...own, ...details.map(({ heading }) => heading)];
  const letters = headings.map((_, column) => lettersOf(column));
  yield `${DECLARATION}
<worksheet xmlns="${MAIN}"><dimension ref="A1:${letters.at(-1)}${graph.vertexCount + 1}"/>
<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>
<cols><col min="1" max="1" width="${LABEL_WIDTH}" customWidth="1"/><col min="2" max="${headings.length}" width="${COUNT_WIDTH}" customWidth="1"/></cols>
<sheetData><row r="1">${headings.map((heading, column) => textCell(`${letters[column]}1`, BOLD, heading)).join("")}</row>`;
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
    const row = vertex + 2;
    let line = `<row r="${row}">${textCell(`A${row}`, TEXT, graph.labels.at(vertex))}`;
    for (let at = 0; at < attributes.length; at++)
      line += `<c r="${letters[at + 1]}${row}"><v>${Number(attributes[at].at(vertex))}</v></c>`;
    details.forEach((detail, at) => {
      const text = detail.at(vertex);
      if (text !== "") line += textCell(`${letters[own.length + at]}${row}`, TEXT, text);
    });
    yield `${line}</row>`;
  }
  yield "</sheetData></worksheet>";
}

function streamOf(lines: Iterable<string>): ReadableStream<Uint8Array> {
  const [pieces, encoder] = [inPieces(lines), new TextEncoder()];
  return new ReadableStream({
    pull(controller) {
      const next = pieces.next();
      if (next.done) controller.close();
      else controller.enqueue(encoder.encode(next.value));
    },
  });
}

export async function workbookOf(roster: Roster): Promise<Uint8Array> {
  // Older spreadsheets refuse the 64-bit form of zip, which a stream of unknown length would get.
  const zip = new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false, zip64: false, extendedTimestamp: false });
  for (const [path, xml] of Object.entries(FIXED_PARTS)) await zip.add(path, streamOf([DECLARATION, xml]));
  await zip.add(SHEET, streamOf(sheetLines(roster)));
  return zip.close();
}

/** A spreadsheet that saves a workbook writes all its parts anew, so one that still has ours has not been edited. */
export async function isOurWorkbook(bytes: Uint8Array): Promise<boolean> {
  try {
    const entries = await new ZipReader(new Uint8ArrayReader(bytes), { useWebWorkers: false }).getEntries();
    for (const entry of entries.filter(({ filename }) => filename !== SHEET))
      if (
        entry.directory ||
        (await entry.getData(new TextWriter())) !== `${DECLARATION}\n${FIXED_PARTS[entry.filename]}\n`
      )
        return false;
    return entries.length === Object.keys(FIXED_PARTS).length + 1;
  } catch {
    return false;
  }
}
