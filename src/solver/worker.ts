/** The entry point of a worker. The build bundles it into one script. */
import { performer } from "./tasks.js";
import { serve } from "./workers/serve.js";

serve(performer());
