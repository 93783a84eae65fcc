/** A large thread in a process of its own. One that outgrows its memory in a single step aborts its whole process. */
import { type ChildProcess, fork } from "node:child_process";
import { EventEmitter } from "node:events";
import type { Relayed } from "./host.js";

/** Like a `Worker`, it emits `message` and `error`. */
export class HostedThread extends EventEmitter {
  private readonly host: ChildProcess;

  /** `dist` is the folder of the command's scripts. */
  constructor(dist: URL, script: string, maxMemory: number) {
    super();
    this.host = fork(new URL("host.js", dist), [new URL(script, dist).href, `${maxMemory}`], {
      // A size in NODE_OPTIONS would take the place of `--max-memory`; 0 is none.
      execArgv: ["--max-old-space-size=0"],
      serialization: "advanced",
      stdio: ["ignore", "ignore", "ignore", "ipc"],
    });
    const crash = (fields: object): boolean => this.emit("error", Object.assign(new Error(), fields));
    // It may end while nobody is listening.
    this.on("error", () => {});
    this.host
      .on("message", (relayed: Relayed) =>
        "crash" in relayed ? crash(relayed.crash) : this.emit("message", relayed.message),
      )
      .on("error", crash)
      .on("close", (status, signal) => {
        const code = signal === "SIGABRT" || status === 134 ? "ERR_WORKER_OUT_OF_MEMORY" : undefined;
        crash({ code, message: `its process ended with ${signal ?? status}` });
      });
  }

  /** If the process has ended, `close` tells why. */
  postMessage(request: object | "read"): void {
    this.host.send(request, () => {});
  }

  terminate(): void {
    this.host.kill("SIGKILL");
  }
}
