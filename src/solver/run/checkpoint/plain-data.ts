/** Plain data as bytes: JSON, followed by the typed arrays in it. What is referred to twice is still one thing afterwards. */
import { bufferFor } from "../../../base/arrays.js";
import { utf8Bytes, utf8Text } from "../../../base/bytes.js";

const ARRAYS = { Uint8Array, Int32Array, Float32Array, Float64Array };
type Tag =
  | { readonly $: "number"; readonly value: string }
  | { readonly $: "again"; readonly value: number }
  | { readonly $: keyof typeof ARRAYS; readonly value: [offset: number, bytes: number] };

/** The pieces may be views of the data's own arrays. */
export function encode(data: unknown): Uint8Array[] {
  const pieces: Uint8Array[] = [];
  const seen = new Map<object, number>();
  let offset = 0;
  function tagged(value: unknown): unknown {
    if (typeof value === "number" && !Number.isFinite(value)) return { $: "number", value: String(value) };
    if (typeof value !== "object" || value === null) return value;
    if (seen.has(value)) return { $: "again", value: seen.get(value) };
    let tag: unknown;
    if (ArrayBuffer.isView(value)) {
      pieces.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
      tag = { $: value.constructor.name, value: [offset, value.byteLength] };
      offset += value.byteLength;
    } else if (Array.isArray(value)) tag = value.map(tagged);
    else tag = Object.fromEntries(Object.entries(value).map(([key, field]) => [key, tagged(field)]));
    // Numbered as they end, which is the order in which `JSON.parse` revives them.
    seen.set(value, seen.size);
    return tag;
  }
  return [utf8Bytes(`${JSON.stringify(tagged(data))}\n`), ...pieces];
}

export function decode(bytes: Uint8Array): unknown {
  const first = bytes.indexOf(0x0a) + 1;
  const seen: unknown[] = [];
  function revived(value: unknown): unknown {
    if (typeof value !== "object" || value === null) return value;
    const tag = value as Tag;
    if (tag.$ === "number") return Number(tag.value);
    if (tag.$ === "again") return seen[tag.value];
    if (tag.$ in ARRAYS) {
      const [offset, length] = tag.value;
      const buffer = bufferFor(length);
      new Uint8Array(buffer).set(bytes.subarray(first + offset, first + offset + length));
      seen.push(new ARRAYS[tag.$](buffer as ArrayBuffer));
    } else if (Array.isArray(value)) seen.push(value.map(revived));
    else seen.push(Object.fromEntries(Object.entries(value).map(([key, field]) => [key, revived(field)])));
    return seen.at(-1);
  }
  return revived(JSON.parse(utf8Text(bytes, 0, first)));
}
