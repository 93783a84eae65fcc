/** The process around a hosted thread. It passes messages on, in both directions. */
import { largeThread, Unread } from "./large-thread.js";

export type Relayed = { readonly message: unknown } | { readonly crash: { code: string | undefined; message: string } };

const end = (): boolean => process.kill(process.pid, "SIGKILL");
const relay = (relayed: Relayed): unknown => process.send?.(relayed, undefined, {}, (error) => error && end());

const [script, maxMemory] = process.argv.slice(2);
const thread = largeThread(new URL(script), Number(maxMemory))
  .on("message", (message) => relay({ message }))
  .on("error", ({ code, message }: NodeJS.ErrnoException) => relay({ crash: { code, message } }));
const unread = new Unread();
process.on("disconnect", end).on("message", (request: object | "read") => {
  if (request === "read") unread.markRead();
  else thread.postMessage({ ...request, unread: unread.count });
});
