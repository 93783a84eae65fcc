/** Each thread has a process to itself: one that outgrows its memory in a single step takes its whole process with it. */
import { fork } from "node:child_process";
import type { StartThread } from "../../editor/workers.js";
import type { Relayed } from "./host.js";

export function threadStarter(maxMemory: number): StartThread {
  return (onReply, onCrash) => {
    const host = fork(new URL("./host.js", import.meta.url), [`${maxMemory}`], {
      // A size in NODE_OPTIONS would take the place of `--max-memory`; 0 is none.
      execArgv: ["--max-old-space-size=0"],
      serialization: "advanced",
      stdio: ["ignore", "ignore", "ignore", "ipc"],
    });
    const crash = (fields: object): void => onCrash(Object.assign(new Error(), fields));
    host.on("message", (message: Relayed) => ("crash" in message ? crash(message.crash) : onReply(message)));
    host.on("error", onCrash).on("close", (status, signal) => {
      const code = signal === "SIGABRT" || status === 134 ? "ERR_WORKER_OUT_OF_MEMORY" : undefined;
      crash({ code, message: `the process that checked it ended with ${signal ?? status}` });
    });
    return { send: (request) => void host.send(request), stop: () => void host.kill("SIGKILL") };
  };
}
