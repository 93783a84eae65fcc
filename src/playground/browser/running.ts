/** Run and Step. They have workers of their own, so that stopping one costs the checker nothing. */
import { count } from "../../core/problem.js";
import { type Diagnostic, errorsOf } from "../../core/results.js";
import type { Document } from "../../editor/protocol.js";
import { reductionViews } from "../../report/steps/html.js";
import type { Setup } from "../setup.js";
import { byId, element, note, showTab, view } from "./elements.js";
import { messageView } from "./panes.js";
import { causeOf, type Service, startService } from "./threads.js";

/** A page has no command line, so what is said of its flags is left out. */
function failureView(diagnostic: Diagnostic): HTMLElement {
  const { span, file, message } = diagnostic;
  const place = span && file !== "<expression>" ? [`${file === undefined ? "" : `${file}, `}line ${span.line}`] : [];
  const words = message.replace(/; `--[^\n]*/, "").replace(" with `-e`", "");
  return messageView({ ...diagnostic, message: [words, ...place].join("\n") });
}

export class Runner {
  private readonly service: Service;
  private current: AbortController | undefined;

  constructor(
    private readonly setup: Setup,
    private readonly onBusyChange: () => void,
  ) {
    this.service = startService(setup.timeout);
  }

  get isBusy(): boolean {
    return this.current !== undefined;
  }

  stop(): void {
    this.current?.abort();
  }

  /** Without an expression it is `main` that runs. */
  async start(how: "run" | "steps", document: Document, expression: string): Promise<void> {
    this.stop();
    const current = new AbortController();
    const [printed, ending] = [element("pre", "printed"), element("div", "", note("Running…"))];
    const { signal } = current;
    const run = { expression: expression.trim() || undefined, maxSteps: this.setup.maxSteps };
    byId("output").replaceChildren(printed, ending);
    showTab("output");
    byId("output").scrollIntoView({ block: "nearest" });
    const scrolled = scrollY;
    this.setCurrent(current);
    try {
      if (how === "run") {
        const { diagnostics, steps } = await this.service.ask("run", [document, run], signal, (text: string) =>
          printed.append(text),
        );
        ending.replaceChildren(
          ...errorsOf(diagnostics).map(failureView),
          ...(steps === undefined ? [] : [note(count(steps, "step"))]),
        );
      } else {
        const trace = await this.service.ask("steps", [document, run], signal);
        const { summary = "", list = "" } = trace.start ? reductionViews(trace, trace.start) : {};
        const isCut = ({ code }: Diagnostic): boolean => code === "limit" && trace.steps.length > 0;
        const failures = errorsOf(trace.diagnostics).map((each) =>
          isCut(each) ? note(`Only the first ${count(trace.steps.length, "step")} can be shown.`) : failureView(each),
        );
        ending.replaceChildren(...failures, view("div", summary + list));
      }
    } catch (error) {
      ending.replaceChildren(note(signal.aborted ? "Stopped." : causeOf(error, this.setup.timeout)));
    }
    if (this.current !== current) return;
    this.setCurrent(undefined);
    // On a phone the pane has grown, and is mostly below the screen.
    if (!signal.aborted && scrollY === scrolled) byId("output").scrollIntoView({ block: "nearest" });
  }

  private setCurrent(current: AbortController | undefined): void {
    this.current = current;
    this.onBusyChange();
  }
}
