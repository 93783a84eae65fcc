/** The script of the page's workers. */
import { type Reply, serve } from "../../editor/workers.js";
import { PlaygroundService } from "../service.js";

const reply = (message: Reply): void => postMessage(message);
const answer = serve(new PlaygroundService((progress) => reply({ progress })), reply);
addEventListener("message", ({ data }) => answer(data));
