/** Solves the text of a model, as another solver would read it. */
import loadHighs from "highs";

const highs = await loadHighs();

/** Solves a model with HiGHS's own reader, and takes the labels from its comments. */
export function solveText(format, text) {
  const labels = new Map();
  for (const [, name, piece] of text.matchAll(/^[\\*] (x\d+) [=+] (.*)$/gm))
    labels.set(name, (labels.get(name) ?? "") + piece);
  return highs.withModel({ format, data: format === "lp" ? text : Buffer.from(text) }, (model) => {
    model.options.set({ output_flag: false, mip_rel_gap: 0 });
    model.run();
    const chosen = [...model.getSolution().colValue].flatMap((value, column) =>
      value > 0.5 && labels.has(model.getColName(column)) ? [JSON.parse(labels.get(model.getColName(column)))] : [],
    );
    return { cost: model.getObjectiveValue(), chosen };
  });
}
