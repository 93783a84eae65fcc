/** Workers made from the script that the page carries, so that it needs no other file. */
import { TimedOut, Workers } from "../../editor/workers.js";
import type { PlaygroundService } from "../service.js";
import { dataIn } from "./elements.js";

export type Service = Workers<PlaygroundService>;

const script = URL.createObjectURL(new Blob([dataIn<string>("worker")], { type: "text/javascript" }));

export function startService(timeout: number): Service {
  return new Workers((onReply, onCrash) => {
    const worker = new Worker(script);
    worker.onmessage = ({ data }) => onReply(data);
    worker.onerror = ({ message }) => onCrash(new Error(message ?? "the browser could not start a worker"));
    return { send: (request) => worker.postMessage(request), stop: () => worker.terminate() };
  }, timeout);
}

/** Why work that was still wanted has no result. */
export function causeOf(error: unknown, timeout: number): string {
  return error instanceof TimedOut
    ? `Stopped at the limit of ${timeout} s.`
    : `fclint failed: ${(error as Error).message}`;
}
