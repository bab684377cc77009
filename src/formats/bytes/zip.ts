/** A zip archive's members, each held to its checksum as it is read. An xlsx workbook is a zip archive too. */
import { isUtf8 } from "node:buffer";
import crc32 from "crc-32";
import { fromBufferPromise, type Entry } from "yauzl";
import { InputError, messageOf } from "../../support/errors.js";
import { isCompanionFile } from "./companions.js";
import { collect, DamageError, MOST_HELD_BYTES, type Chunks, type Part } from "./source.js";

export async function openZip(name: string, archive: Buffer): Promise<{ parts: Part[]; workbook: boolean }> {
  const members = await membersOf(name, archive);
  if (members.has("xl/workbook.xml")) {
    const { sheetsOf } = await import("./workbook.js");
    checkSize(
      name,
      [...members.values()].reduce((sum, { size }) => sum + size, 0),
    );
    const files = new Map<string, Buffer>();
    for (const [path, { chunks }] of members) files.set(path, await collect({ name, chunks: chunks() }));
    return { parts: await sheetsOf(name, archive, files), workbook: true };
  }
  if (members.has("[Content_Types].xml") || members.has("mimetype")) {
    throw new InputError(`${name} is an office document, but not an xlsx workbook. Save the table as .xlsx or .csv`);
  }
  const parts = [...members].map(([path, { size, chunks }]): Part => ({
    name: path,
    hidden: path.includes("__MACOSX") || isCompanionFile(path),
    open() {
      checkSize(name, size);
      return { name: `${name}:${path}`, chunks: chunks() };
    },
  }));
  return { parts, workbook: false };
}

function checkSize(name: string, bytes: number): void {
  if (bytes > MOST_HELD_BYTES)
    throw new InputError(
      `${name} unpacks to more than the limit of 500 MB. Unpack it, and give the network as a text file`,
    );
}

async function membersOf(name: string, archive: Buffer): Promise<Map<string, { size: number; chunks: () => Chunks }>> {
  const damaged = (error: unknown): InputError =>
    new DamageError(
      `${name} is a truncated or damaged zip file (${messageOf(error).split(". ")[0]}). Download it again`,
    );
  try {
    const zip = await fromBufferPromise(archive, { decodeStrings: false, autoClose: false });
    async function* checked(path: string, entry: Entry): Chunks {
      if (entry.isEncrypted()) throw new InputError(`${name} is protected by a password. Unpack it first`);
      let sum = 0;
      try {
        for await (const chunk of (await zip.openReadStreamPromise(entry)) as Chunks) {
          sum = crc32.buf(chunk, sum);
          yield chunk;
        }
      } catch (error) {
        throw damaged(error);
      }
      if (sum >>> 0 !== entry.crc32)
        throw new DamageError(`${name} is a damaged zip file: the checksum of ${path} is wrong. Download it again`);
    }
    const members = new Map<string, { size: number; chunks: () => Chunks }>();
    for await (const entry of zip.eachEntry()) {
      const path = entry.fileNameRaw.toString(isUtf8(entry.fileNameRaw) ? "utf8" : "latin1");
      if (!path.endsWith("/")) members.set(path, { size: entry.uncompressedSize, chunks: () => checked(path, entry) });
    }
    return members;
  } catch (error) {
    throw damaged(error);
  }
}
