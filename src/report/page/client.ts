/** The entry point of the page's script. The build bundles it into one text, which no user's bundler can alter. */
import { runDrawing } from "./client-drawing.js";
import { runTable } from "./client-table.js";
import type { PageData } from "./data.js";

const data = JSON.parse(document.getElementById("data")?.textContent ?? "") as PageData;
runTable(data, data.drawing && runDrawing(data, data.drawing));
