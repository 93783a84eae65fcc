/** `check`, `lint` and `elab`, from a source to its report. Whatever goes wrong on the way becomes a report too. */

import { printProgram } from "../core/print.js";
import type { FileReport } from "../core/results.js";
import { printJson } from "../syntax/json/write.js";
import { runCheck, runLint } from "./check.js";
import type { Settings, Source } from "./options.js";
import { crashReport, reportOf } from "./outcome.js";
import type { Preludes } from "./preludes.js";

function guarded<Report extends FileReport>(source: Source, work: () => Report): Report | FileReport {
  try {
    return work();
  } catch (thrown) {
    return crashReport(source, thrown);
  }
}

export function checkReport(source: Source, settings: Settings, shared?: Preludes): FileReport {
  return guarded(source, () => reportOf(runCheck(source, settings, {}, shared), settings));
}

export function lintReport(source: Source, settings: Settings, shared?: Preludes): FileReport {
  return guarded(source, () => reportOf(runLint(source, settings, shared), settings));
}

export function elabReport(
  source: Source,
  settings: Settings,
  emit: "fc" | "json" = "fc",
): FileReport & { readonly output?: string } {
  return guarded(source, () => {
    const outcome = runCheck(source, { ...settings, linksPrelude: true });
    const report = reportOf(outcome, { ...settings, expect: false });
    return report.status === "ok"
      ? { ...report, output: (emit === "json" ? printJson : printProgram)(outcome.layers.flat()) }
      : report;
  });
}
