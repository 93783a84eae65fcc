/** The process around a thread of the language server. It passes messages on, in both directions. */
import type { Reply } from "../../editor/workers.js";
import { largeThread } from "../large-thread.js";

export type Relayed = Reply | { readonly crash: { readonly code: string | undefined; readonly message: string } };

const end = (): boolean => process.kill(process.pid, "SIGKILL");
const relay = (message: Relayed): unknown => process.send?.(message, undefined, {}, (error) => error && end());

const thread = largeThread(new URL("../editor-thread.cjs", import.meta.url), Number(process.argv[2]))
  .on("message", relay)
  .on("error", ({ code, message }: NodeJS.ErrnoException) => relay({ crash: { code, message } }));
process.on("message", (request) => thread.postMessage(request)).on("disconnect", end);
