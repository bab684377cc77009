/** Finds the one network in a zip archive, beside its readme. An xlsx workbook is a zip archive too. */
import { unzipSync, type UnzipFileInfo } from "fflate";
import { InputError, messageOf } from "../../support/errors.js";
import { listed } from "../../support/words.js";
import { MOST_HELD_BYTES, streamSource, type Unpacked } from "./source.js";
import { formatByName, isCompanionFile } from "../names.js";

export async function openZip(name: string, archive: Buffer, warn: (warning: string) => void): Promise<Unpacked> {
  const extract = (filter: (file: UnzipFileInfo) => boolean): Record<string, Uint8Array> => {
    try {
      return unzipSync(archive, { filter });
    } catch (error) {
      throw new InputError(
        `${name} is a truncated, damaged or encrypted zip file (${messageOf(error)}). Download it again, or unpack it`,
      );
    }
  };
  const members: UnzipFileInfo[] = [];
  extract((file) => members.push(file) < 0);
  const checkSize = (bytes: number): void => {
    if (bytes > MOST_HELD_BYTES)
      throw new InputError(
        `${name} unpacks to more than the limit of 500 MB. Unpack it, and give the network as a text file`,
      );
  };
  const has = (member: string): boolean => members.some((file) => file.name === member);

  if (has("xl/workbook.xml")) {
    checkSize(members.reduce((sum, file) => sum + file.originalSize, 0));
    const { workbookAsCsv } = await import("./workbook.js");
    return { ...streamSource(name, [Buffer.from(await workbookAsCsv(name, archive, warn))]), spreadsheet: true };
  }
  if (has("[Content_Types].xml") || has("mimetype")) {
    throw new InputError(`${name} is an office document, but not an xlsx workbook. Save the table as .xlsx or .csv`);
  }
  const member = chooseMember(name, members, warn);
  checkSize(member.originalSize);
  const [bytes] = Object.values(extract((file) => file.name === member.name));
  if (bytes?.length !== member.originalSize) throw new InputError(`${name} is a damaged zip file. Download it again`);
  return streamSource(`${name}:${member.name}`, [bytes]);
}

function chooseMember(name: string, members: readonly UnzipFileInfo[], warn: (warning: string) => void): UnzipFileInfo {
  const candidates = members.filter(
    (file) => !file.name.endsWith("/") && !file.name.includes("__MACOSX") && !isCompanionFile(file.name),
  );
  if (candidates.length === 1) return candidates[0];
  if (candidates.length === 0) throw new InputError(`${name} is a zip archive with no network file in it`);
  const edgeFiles = candidates.filter((file) => /edge|link/i.test(file.name.replace(/.*\//, "")));
  const networks = candidates.filter((file) => formatByName(file.name) !== undefined);
  const tables = networks.every((file) => formatByName(file.name) === "edges");
  const likely =
    edgeFiles.length === 1 && tables
      ? edgeFiles
      : networks.length === 1
        ? networks
        : networks.filter((file) => !/\.txt$/i.test(file.name));
  const names = listed(candidates.slice(0, 8).map((file) => file.name));
  if (likely.length !== 1)
    throw new InputError(`${name} holds several files (${names}). Unpack it, and give the one you mean`);
  warn(`${name} holds ${names}; ${likely[0].name} was read`);
  return likely[0];
}
