/**
 * Whom messages are written for. The library and the command name options and speak of vertices. The app has no options
 * to name and is about people, so its worker switches to everyday words, once, before it does anything else.
 */
let isEveryday = false;

export function speakEveryday(): void {
  isEveryday = true;
}

export function inWords<T>(technical: T, everyday: T): T {
  return isEveryday ? everyday : technical;
}

/** Advice that only the command and the library can follow. */
export function forCommand(advice: string): string {
  return inWords(advice, "");
}

export function vertexWord(): string {
  return inWords("vertex", "person");
}

export function verticesWord(): string {
  return inWords("vertices", "people");
}
