/** Runs in the browser: brings a result's view to life, in its own page or in the app. */
import { runDrawing } from "./client-drawing.js";
import { runTable, type RowAction } from "./client-table.js";
import type { PageData } from "./data.js";

/** `actions` are buttons beside each chosen name. The view stops listening to the window when `signal` aborts. */
export function runView(data: PageData, actions?: readonly RowAction[], signal?: AbortSignal): void {
  const select = data.drawing && runDrawing(data, data.drawing);
  if (data.table) runTable(data, data.table, { select, actions, signal });
}
