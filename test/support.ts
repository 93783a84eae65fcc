import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { errorsOf } from "../src/core/results.js";
import { check } from "../src/index.js";

export function filesUnder(folder, pattern) {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => pattern.test(name))
    .sort()
    .map((name) => join(folder, name));
}

export function load(path) {
  return { path, text: readFileSync(path, "utf8") };
}

export const corpus = filesUnder("corpus", /\.(fc|hs)$/).map(load);
export const fcCorpus = corpus.filter(({ path }) => path.endsWith(".fc"));
export const acceptedCorpus = corpus.filter(({ text }) => !text.includes("-- expect:"));

export function codesOf(report) {
  return errorsOf(report.diagnostics).map(({ code }) => code);
}

export function messagesOf(report) {
  return errorsOf(report.diagnostics).map(({ message }) => message);
}

export function typeOf(name, source, options = {}) {
  const report = check(source, options);
  return report.bindings.find((binding) => binding.name === name)?.type ?? messagesOf(report).join("\n");
}

export function withoutSpans(tree) {
  return JSON.parse(JSON.stringify(tree, (key, value) => (key === "span" ? undefined : value)));
}
