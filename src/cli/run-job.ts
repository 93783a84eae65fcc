/** What `run` does on its thread. */
import { stepsHtml } from "../report/steps/html.js";
import { endText, startText, stepText } from "../report/steps/text.js";
import { terminal } from "../report/terminal.js";
import { longestOutput } from "../run/evaluate.js";
import { Output } from "../run/output.js";
import { runReport, runTrace } from "../run/source.js";
import type { Trace } from "../run/steps/trace.js";
import type { JobResult, StepsView, StreamingJob } from "./job.js";

export function runProgram(job: StreamingJob, write: (text: string) => void): JobResult {
  if (!job.steps) return runReport(job.source, job.settings, { ...job, write });
  const show = job.steps.format === "text" ? showAsTheyCome : showAtTheEnd;
  const { path, status, diagnostics, start } = show(job, job.steps, write);
  return { path, status, diagnostics, bindings: [], queries: [], coercionsVerified: 0, ...(start && { output: "" }) };
}

function showAsTheyCome(job: StreamingJob, { useColour }: StepsView, write: (text: string) => void): Trace {
  const [{ colours }, output] = [terminal(useColour, 0), new Output(write, job.maxOutput ?? Infinity)];
  let count = 0;
  const show = (text: string): void => {
    output.write(text);
    output.flush();
  };
  const trace = runTrace(job.source, job.settings, {
    ...job,
    onStart: (start) => show(startText(start, colours)),
    onStep: (step) => show(stepText(step, ++count, colours)),
  });
  if (trace.start) write(endText(trace, count, colours));
  return trace;
}

function showAtTheEnd(job: StreamingJob, { format, deadline }: StepsView, write: (text: string) => void): Trace {
  const timeout = Math.max(0, Math.round((deadline - Date.now()) / 100) / 10);
  const trace = runTrace(job.source, job.settings, { ...job, timeout, maxOutput: longestOutput });
  const withoutExcerpts = (key: string, value: unknown): unknown => (key === "excerpt" ? undefined : value);
  if (format === "json") write(`${JSON.stringify({ version: 1, ...trace }, withoutExcerpts, 2)}\n`);
  else if (trace.start) write(stepsHtml(trace, trace.start));
  return trace;
}
