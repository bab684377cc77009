/** Runs in the browser: brings a result's view to life, in its own page or in the app. */
import { runDrawing } from "./client-drawing.js";
import { runTable, type RowAction } from "./client-table.js";
import type { PageData } from "./data.js";

/** `action` is a button beside each chosen name. The view stops listening to the window when `signal` aborts. */
export function runView(data: PageData, action?: RowAction, signal?: AbortSignal): void {
  const select = data.drawing && runDrawing(data, data.drawing);
  if (data.table) runTable(data, data.table, { select, action, signal });
}
