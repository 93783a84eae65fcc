/** Words an explanation once, as a list of blocks. Text, HTML and LaTeX each only know how to draw those. */
import { count } from "../../core/problem.js";
import type { Diagnostic, RelatedPlace } from "../../core/results.js";
import type {
  Assumption,
  Broken,
  Chain,
  Derivation,
  Equation,
  Explanation,
  Finding,
  Marked,
  NoProof,
  Proof,
  Section,
} from "../../explain/explanation.js";

/** Prose has its code between backquotes. */
export type Block =
  | { readonly tag: "heading" | "prose" | "advice"; readonly text: string }
  | { readonly tag: "code"; readonly text: string }
  | { readonly tag: "rows"; readonly rows: readonly Row[] }
  | { readonly tag: "tree"; readonly derivation: Derivation };

export interface Row {
  readonly label: string;
  readonly code: Marked;
  readonly remark?: string | undefined;
}

function signOf(role: Equation["role"]): string {
  return role === undefined ? "~" : role === "phantom" ? "~P#" : "~R#";
}

export function equationText({ left, right, role }: Equation): string {
  const operand = (type: string): string => (/^forall|=>/.test(type) ? `(${type})` : type);
  return `${operand(left)} ${signOf(role)} ${operand(right)}`;
}

const plain = (text: string): Marked => [text, "", ""];
const heading = (text: string): Block => ({ tag: "heading", text });
const prose = (text: string): Block => ({ tag: "prose", text });

export function leftOut(n: number, noun: string): string {
  return `${count(n, `more ${noun}`)} left out`;
}

function omission(n: number, noun: string): Block[] {
  return n > 0 ? [prose(`… ${leftOut(n, noun)}.`)] : [];
}

export function whence({ sort, place, origin }: Assumption): string {
  if (!place) return `${sort === "axiom" ? "an axiom" : "a given"} of a prelude`;
  return sort === "axiom" || origin?.includes("~")
    ? `${sort}, line ${place.line}`
    : `given by \`${origin}\`, line ${place.line}`;
}

function chainRows({ start, rewrites, omitted, end, role }: Chain): Block {
  const rows = rewrites.map(({ result, by, reversed, assumption, role }): Row => {
    return {
      label: signOf(role),
      code: result,
      remark: `by \`${by}\`${reversed ? " backwards" : ""}${assumption ? ` (${whence(assumption)})` : ""}`,
    };
  });
  const last = omitted > 0 ? leftOut(omitted, "rewrite") : rows.length === 0 && "by Refl";
  return {
    tag: "rows",
    rows: [
      { label: "", code: plain(start) },
      ...rows,
      ...(last ? [{ label: signOf(role), code: plain(end), remark: last }] : []),
    ],
  };
}

/** Says what the signs mean, if any step is not nominal. */
function legend(derivations: readonly Derivation[]): Block[] {
  const hasRoles = ({ role, premises }: Derivation): boolean => role !== undefined || premises.some(hasRoles);
  if (!derivations.some(hasRoles)) return [];
  return [prose("Each step's sign is its role: `~` nominal, `~R#` representational, `~P#` phantom.")];
}

function proofBlocks({ coercion, chain, derivation, lemmas, omittedLemmas }: Proof): Block[] {
  return [
    heading("Coercion"),
    { tag: "code", text: coercion },
    heading("As a chain of rewrites"),
    chainRows(chain),
    heading("As Lint derived it"),
    { tag: "tree", derivation },
    ...legend([derivation]),
    ...lemmas.flatMap((lemma): Block[] => [
      heading(`Where \`${lemma.name}\` proves \`${equationText(lemma)}\``),
      chainRows(lemma.chain),
      ...(lemma.derivation ? [{ tag: "tree", derivation: lemma.derivation } as const] : []),
    ]),
    ...omission(omittedLemmas, "shared part"),
  ];
}

function brokenBlocks({ rule, coercion, premises, clash, hint }: Broken): Block[] {
  const blocks: Block[] =
    coercion === undefined
      ? []
      : [heading(`The smallest part that fails, by the rule ${rule}`), { tag: "code", text: coercion }];
  if (premises.length > 0) blocks.push(heading(premises.length > 1 ? "What each premise proves" : "What is proved"));
  for (const derivation of premises) blocks.push({ tag: "tree", derivation });
  blocks.push(...legend(premises));
  if (clash)
    blocks.push(heading("Where the types differ"), {
      tag: "rows",
      rows: clash.map(({ role, type }) => ({ label: role, code: type })),
    });
  if (hint)
    blocks.push(heading(hint.coercion ? "A fix that Lint has accepted" : "Whether it can be fixed"), {
      tag: "advice",
      text: hint.advice,
    });
  if (hint?.coercion && !hint.advice.includes(hint.coercion)) blocks.push({ tag: "code", text: hint.coercion });
  return blocks;
}

function givenRows(givens: readonly Assumption[], omitted: number): Block[] {
  const rows = givens.map((given) => ({ label: "", code: plain(equationText(given)), remark: whence(given) }));
  return [rows.length > 0 ? { tag: "rows", rows } : prose("None."), ...omission(omitted, "given")];
}

function noProofBlocks({ wanted, givens, omittedGivens, normalForms, stuck }: NoProof): Block[] {
  return [
    heading("Wanted"),
    { tag: "code", text: equationText(wanted) },
    heading("Givens in scope"),
    ...givenRows(givens, omittedGivens),
    heading("Normal forms"),
    { tag: "rows", rows: normalForms.map((code, i) => ({ label: i === 0 ? "left" : "right", code })) },
    ...stuck.flatMap(({ type, instances, omitted }): Block[] => {
      const rows = instances.map(({ instance, reason }) => ({
        label: "",
        code: plain(equationText(instance)),
        remark: `${whence(instance)}: ${reason}`,
      }));
      return [
        heading(`Why \`${type}\` is stuck`),
        rows.length > 0 ? { tag: "rows", rows } : prose("Its family has no instances."),
        ...omission(omitted, "instance"),
      ];
    }),
  ];
}

export function blocksOf(finding: Finding): Block[] {
  if (finding.kind === "proof") return proofBlocks(finding);
  const advice = finding.kind === "broken" ? finding.hint?.advice : undefined;
  const notes = finding.diagnostic.message
    .split("\n")
    .slice(1)
    .filter((note) => note !== advice)
    .map((note) => prose(sentence(note)))
    .concat((finding.diagnostic.related ?? []).flatMap(relatedBlocks));
  if (finding.kind === "broken") return [...notes, ...brokenBlocks(finding)];
  if (finding.kind === "no-proof") return [...notes, ...noProofBlocks(finding)];
  if (finding.kind === "error") return notes;
  const result: Block[] = [
    heading(`Together they give, by ${finding.rule}`),
    { tag: "code", text: equationText(finding.absurdity) },
  ];
  return [heading("The givens that cause it"), ...givenRows(finding.givens, finding.omittedGivens), ...result];
}

function relatedBlocks({ label, file, span, excerpt, fc }: RelatedPlace): Block[] {
  const { text, from, to } = fc ?? excerpt ?? {};
  const where = prose(sentence(`${label}, on line ${span.line}${file === undefined ? "" : ` of ${file}`}`));
  return text === undefined ? [where] : [where, { tag: "code", text: text.slice(from, to) }];
}

function sentence(note: string): string {
  return `${note.charAt(0).toUpperCase()}${note.slice(1)}.`;
}

export function diagnosticTitle({ severity, code, rule, message }: Diagnostic): string {
  return `${severity} [${code}${rule ? `, ${rule}` : ""}]: ${message.split("\n")[0]}`;
}

export function titleOf(finding: Finding): string {
  return finding.kind === "proof"
    ? `${finding.title}: \`${equationText(finding)}\``
    : diagnosticTitle(finding.diagnostic);
}

/** What a step does, on one line. */
export function stepText({ before, after, binding, rule }: Section["steps"][number]): string {
  const result = after?.join(",  ") || (binding || rule === "Completed" ? "" : "nothing left");
  const change = before ? `${before}${result ? `  ⟹  ${result}` : ""}` : result;
  return [change, binding].filter(Boolean).join(",  with  ");
}

/** Splits prose into its words and, at the odd positions, its code. */
export function splitCode(text: string): string[] {
  return text.split("`");
}

/** The diagnostics that no finding shows. */
export function looseDiagnostics({ sections, diagnostics }: Explanation): Diagnostic[] {
  const within = ({ span, file }: Diagnostic): boolean =>
    file === undefined &&
    sections.some(
      ({ place, findings }) =>
        span &&
        ((place.line <= span.line && span.line <= place.endLine) ||
          findings.some((each) => each.place.line === span.line)),
    );
  const key = ({ span, file, message }: Diagnostic): string => JSON.stringify([span, file, message]);
  const shown = new Set(
    sections.flatMap(({ findings }) => findings.flatMap((each) => (each.kind === "proof" ? [] : key(each.diagnostic)))),
  );
  return diagnostics.filter((diagnostic) => !within(diagnostic) && !shown.has(key(diagnostic))).slice(0, 20);
}
