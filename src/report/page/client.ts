/** The entry point of the page's script. The build bundles it into one text, which no user's bundler can alter. */
import { runView } from "./client-view.js";
import type { PageData } from "./data.js";

runView(JSON.parse(document.getElementById("data")?.textContent ?? "") as PageData);
