/** A zip archive's members, each held to its checksum as it is read. An xlsx workbook is a zip archive too. */
import { ERR_INVALID_CRC32, Uint8ArrayReader, ZipReader, type FileEntry } from "@zip.js/zip.js/lib/zip-core-native.js";
import { InputError, messageOf } from "../../base/errors.js";
import { isCompanionFile } from "./companions.js";
import { collect, DamageError, MOST_HELD_BYTES, type ArchivePart, type Chunks } from "./source.js";

export async function openZip(name: string, archive: Uint8Array): Promise<{ parts: ArchivePart[]; workbook: boolean }> {
  const members = await membersOf(name, archive);
  if (members.has("xl/workbook.xml")) {
    const { sheetsOf } = await import("./workbook.js");
    checkSize(
      name,
      [...members.values()].reduce((sum, { size }) => sum + size, 0),
    );
    const files = new Map<string, Uint8Array>();
    for (const [path, { chunks }] of members) files.set(path, await collect({ name, chunks: chunks() }));
    return { parts: await sheetsOf(name, archive, files), workbook: true };
  }
  if (members.has("[Content_Types].xml") || members.has("mimetype")) {
    throw new InputError(`${name} is an office document, but not an xlsx workbook. Save the table as .xlsx or .csv`);
  }
  const parts = [...members].map(([path, { size, chunks }]): ArchivePart => ({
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

async function membersOf(
  name: string,
  archive: Uint8Array,
): Promise<Map<string, { size: number; chunks: () => Chunks }>> {
  const damaged = (error: unknown): InputError =>
    new DamageError(
      `${name} is a truncated or damaged zip file (${messageOf(error).split(". ")[0]}). Download it again`,
    );
  try {
    // Spreadsheet libraries write headers that disagree in harmless ways, and nothing is unpacked to the disk.
    const tolerant = { strictness: "tolerant", filenameValidation: "tolerant" } as const;
    const zip = new ZipReader(new Uint8ArrayReader(archive), { ...tolerant, checkCrc32: true, useWebWorkers: false });
    async function* checked(path: string, entry: FileEntry): Chunks {
      if (entry.encrypted) throw new InputError(`${name} is protected by a password. Unpack it first`);
      const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
      const reader = readable.getReader();
      // It may fail before it has touched the stream.
      const copying = entry.getData(writable);
      copying.catch(() => reader.cancel().catch(() => {}));
      try {
        for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
        await copying;
      } catch (error) {
        if (messageOf(error) !== ERR_INVALID_CRC32) throw damaged(error);
        throw new DamageError(`${name} is a damaged zip file: the checksum of ${path} is wrong. Download it again`);
      } finally {
        await reader.cancel().catch(() => {});
      }
    }
    const members = new Map<string, { size: number; chunks: () => Chunks }>();
    for (const entry of await zip.getEntries()) {
      const path = entry.filename;
      if (!entry.directory) members.set(path, { size: entry.uncompressedSize, chunks: () => checked(path, entry) });
    }
    return members;
  } catch (error) {
    throw damaged(error);
  }
}
