import { resolve } from "node:path";

/** An esbuild plugin. Bundles are made from the source, so they take `#platform` from there too. */
export const platform = (name) => ({
  name: "platform",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^#platform$/ }, () => ({ path: resolve(`src/platform/${name}/index.ts`) })),
});
