/** A readme, a licence or the like, which comes with a network and is not one. */
export function isCompanionFile(path: string): boolean {
  return /^(\.|read[-_ ]?me|licen[sc]e|citation|citing|copying|meta\.|ent\.)|\.(md|html?|pdf|bib|png|jpe?g|svg)$/i.test(
    path.replace(/.*[/\\]/, ""),
  );
}
