/** One self-contained HTML page about a result. It loads nothing, and its content security policy keeps it so. */
import { grouped } from "../../base/words.js";
import { markup, Markup } from "../markup.js";
import { CLIENT_SCRIPT, CLIENT_SCRIPT_HASH } from "./client-script.generated.js";
import type { PageInput } from "./input.js";
import { embedded } from "./page-data.js";
import { STYLE } from "./style.js";
import { renderView } from "./view.js";

export async function renderPage(input: PageInput): Promise<string> {
  const { body, data } = await renderView(input);
  const policy = `default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${CLIENT_SCRIPT_HASH}'`;
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}"><link rel="icon" href="data:,">
<title>${input.name}: ${grouped(input.result.size)} chosen</title><style>${new Markup(STYLE)}</style></head>
<body><main>${body}</main><script type="application/json" id="data">${new Markup(embedded(data))}</script><script>${new Markup(CLIENT_SCRIPT)}</script></body></html>
`.source;
}
