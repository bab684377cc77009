/** Which format a text is in: by its content first, and by its name second. docs/formats.md states the rules. */
import { InputError } from "../support/errors.js";
import { looksLikeMetis } from "./networks/metis.js";
import { formatByName, type Format } from "./names.js";

/** `"edges"` stands for any table; matrices are told from edge lists once the delimiter is known. */
export function detectFormat(name: string, lines: readonly string[], complete: boolean): Format {
  const text = lines.slice(0, 2000).join("\n").trimStart();
  const named = formatByName(name);
  const content = lines.map((line) => line.trim()).filter((line) => line !== "");
  const code = content.filter((line) => !/^[#%]/.test(line));
  if (text.startsWith("version https://git-lfs"))
    throw new InputError(`${name} is a Git LFS pointer, not the file itself. Fetch it with "git lfs pull"`);
  if (/^(4\d\d|5\d\d):? +(not found|forbidden|unauthorized|internal server error|bad gateway)\s*$/i.test(text)) {
    throw new InputError(`${name} is a web server's error message, not a network. Download it again`);
  }

  if (text.startsWith("<")) {
    const root = /<(?:[\w.-]+:)?([\w.-]+)[\s>/]/.exec(text.replace(/<!--.*?(-->|$)/gs, ""))?.[1].toLowerCase() ?? "";
    if (root === "graphml" || root === "gexf") return root;
    if (/^<!doctype html/i.test(text) || /^(html|head|body|title|h1|meta)$/.test(root)) {
      throw new InputError(
        `${name} is an HTML page, not a network: perhaps an error page, or the page around the download. Download the raw file`,
      );
    }
    if (named === "graphml" || named === "gexf") return named;
    if (/^<[?!]/.test(text) || /^<(\w+)[^>]*>.*<\/\1>\s*$/s.test(text))
      throw new InputError(`${name} is XML, but neither GraphML nor GEXF. Export the network as one of those`);
  }
  if (/^\{\s*("[^"\n]*"\s*:|\})|^\[\s*([[{]|\])/.test(text)) return "json";
  if (/^%+\s*matrixmarket/i.test(text)) return "mtx";
  if (/^\*\s*(vertices\s+\d|network\b)/i.test(code[0] ?? "")) return "pajek";
  if (/^p\s+[a-z]\S*\s+\d+\s+\d+/i.test(code.find((line) => !/^c/i.test(line)) ?? "")) return "dimacs";
  const bare = code.slice(0, 500).join("\n");
  if (
    /^(strict\s+)?(di)?graph\s*("[^"]*"|[^\s{"]+)?\s*\{(?!')/i.test(
      bare.replace(/\/\*.*?(\*\/|$)|(?<!:)\/\/[^\n]*/gs, "").trimStart(),
    )
  )
    return "dot";
  if (/^(?:[a-z]\w*\s+(?:"[^"]*"|[\d.+-]+)\s+){0,20}graph\s*\[/i.test(bare)) return "gml";
  if (/^dl\b.*\bn\s*=\s*\d|^nodedef>/is.test(code.slice(0, 2).join(" "))) {
    throw new InputError(
      `${name} is a UCINET DL or GDF file, which is not supported. Export the network as GraphML or an edge list`,
    );
  }
  if (named === "mtx" && /^(\d+)\s+\1\s+\d+$/.test(code[0] ?? "")) return "mtx";
  if (looksLikeMetis(lines, complete, named === "metis")) return "metis";
  // These formats always announce themselves, so their own readers say best what is wrong. A table may have any name.
  const tabular =
    code.length > 0 &&
    code.slice(-20, -1).every((line) => /^[^\s[\]{}<>]+([\s,;][^[\]{}<>]*)?$/.test(line)) &&
    code.length > 1;
  if (named === "adjlist" || (!tabular && named && ["gml", "dot", "json"].includes(named) && /[[{]/.test(text)))
    return named;
  return "edges";
}
