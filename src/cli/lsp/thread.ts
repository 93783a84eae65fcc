/** A thread of the language server. */
import { parentPort } from "node:worker_threads";
import { EditorService } from "../../editor/service.js";
import { serve } from "../../editor/workers.js";

parentPort?.on(
  "message",
  serve(new EditorService(), (reply) => parentPort?.postMessage(reply)),
);
