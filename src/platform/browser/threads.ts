/**
 * Workers. Firefox can hang for good where one worker starts another, so a worker has its parent do that, and talks to
 * the new one over a channel of their own. Only the messages that arrange this carry ports.
 */
import type { Threads } from "../platform.js";

type Line = Worker | MessagePort;
type OnFailure = (cause: unknown) => void;

interface Started {
  readonly line: Line;
  readonly close: () => void;
}

/** What `packages.ts` has put in a solver's worker. */
export const packages = new Map<string, () => unknown>();

let last: { script: string; blob: Blob } | undefined;
let hasParent = false;

function startHere(script: Blob, onFailure: OnFailure): Started {
  const url = URL.createObjectURL(script);
  const worker = new Worker(url);
  const children = new Set<Started>();
  worker.onerror = (event) => {
    event.preventDefault();
    onFailure(event.message || "it could not be started");
  };
  worker.addEventListener("message", ({ data, ports: [line, control] }) => {
    if (!line) return;
    const child = startHere(data as Blob, (cause) => control.postMessage(cause));
    children.add(child);
    child.line.postMessage(null, [line]);
    control.onmessage = () => {
      control.close();
      children.delete(child);
      child.close();
    };
  });
  const close = (): void => {
    worker.terminate();
    URL.revokeObjectURL(url);
    for (const child of children) child.close();
  };
  return { line: worker, close };
}

function startByParent(script: Blob, onFailure: OnFailure): Started {
  const [line, control] = [new MessageChannel(), new MessageChannel()];
  control.port1.onmessage = ({ data }) => onFailure(data);
  self.postMessage(script, { transfer: [line.port2, control.port2] });
  const close = (): void => {
    line.port1.close();
    control.port1.onmessage = null;
    control.port1.postMessage("close");
  };
  return { line: line.port1, close };
}

export const threads: Threads = {
  start(script, onMessage, onFailure) {
    if (last?.script !== script) last = { script, blob: new Blob([script], { type: "text/javascript" }) };
    const { line, close } = (hasParent ? startByParent : startHere)(last.blob, onFailure);
    line.onmessage = ({ data, ports }: MessageEvent) => ports.length === 0 && onMessage(data as never);
    line.onmessageerror = () => onFailure("a message was too large for the tab");
    return { post: (message) => line.postMessage(message), close };
  },
  listen(onMessage) {
    hasParent = true;
    let line: { postMessage(message: unknown): void } = self;
    const hear = ({ data, ports: [port] }: MessageEvent): void => {
      if (!port) return onMessage(data as never);
      line = port;
      port.onmessage = hear;
    };
    self.onmessage = hear;
    return (message) => line.postMessage(message);
  },
  packageOrigin: () => "",
  loadPackage: (name) => packages.get(name)?.(),
};
