/** The entry point of a worker. The build bundles it into one script. */
import { serve } from "../workers/serve.js";
import { performer } from "./tasks.js";

serve(performer());
