/** Lint's judgements, as derivation trees and as chains of rewrites. Nothing is checked again here. */
import { typeApp } from "../core/build.js";
import { printCoercion } from "../core/print-coercion.js";
import { shortened } from "../core/shorten.js";
import { nowhere } from "../core/span.js";
import type { Type } from "../core/tree.js";
import { Display, type Judgement } from "../lint/index.js";
import type { SourceFile } from "../pipeline/source-map.js";
import type { Chain, Derivation, Equation, Lemma, Proof, Rewrite } from "./explanation.js";
import { type Context, marked, wholeType } from "./marking.js";
import { assumptionAt, placeIn, withRole } from "./places.js";

const limits = { rewrites: 60, judgements: 150, depth: 24, lemmas: 20, inlineJudgements: 12, coercionLength: 400 };

export class ProofReader {
  readonly show = new Display();
  private readonly sizes = new Map<Judgement, number>();
  /** The judgements that are shown on their own, in order of first use. */
  private readonly lemmas = new Map<Judgement, { name: string; isShared: boolean }>();

  constructor(private readonly file: SourceFile) {}

  proof(judgement: Judgement, title: string): Proof {
    const [chain, derivation] = [this.chain(judgement), this.derivation(judgement)];
    const lemmas: Lemma[] = [];
    for (const [lemma, { name, isShared }] of this.lemmas) {
      if (lemmas.length === limits.lemmas) break;
      lemmas.push({
        name,
        ...this.equation(lemma),
        chain: this.chain(lemma),
        ...(isShared && { derivation: this.derivation(lemma) }),
      });
    }
    return {
      kind: "proof",
      title,
      place: placeIn(this.file, judgement.coercion.span),
      ...this.equation(judgement),
      coercion: shortened(printCoercion(judgement.coercion), limits.coercionLength),
      chain,
      derivation,
      lemmas,
      omittedLemmas: countLemmas(judgement) - lemmas.length,
    };
  }

  derivation(root: Judgement): Derivation {
    let budget = limits.judgements;
    const visit = (judgement: Judgement, depth: number): Derivation => {
      if (judgement.rule === "Let") return visit(judgement.premises[0], depth);
      const { rule, assumption } = judgement;
      if (assumption?.proof) this.lemma(assumption.proof, assumption.name);
      const premises: Derivation[] = [];
      let omitted = 0;
      for (const premise of judgement.premises) {
        if (depth < limits.depth && budget-- > 0) premises.push(visit(premise, depth + 1));
        else omitted += this.size(premise);
      }
      const isShort = this.size(judgement) <= limits.inlineJudgements;
      const coercion = isShort && { coercion: shortened(printCoercion(judgement.coercion), limits.coercionLength) };
      return { rule, ...coercion, ...this.equation(judgement), premises, omitted };
    };
    return visit(root, 0);
  }

  private equation({ left, right, role }: Judgement): Equation {
    return { left: this.show.type(left), right: this.show.type(right), ...withRole(role) };
  }

  private size(judgement: Judgement): number {
    const size = this.sizes.get(judgement) ?? judgement.premises.reduce((sum, premise) => sum + this.size(premise), 1);
    this.sizes.set(judgement, size);
    return size;
  }

  private lemma(judgement: Judgement, written?: string): string {
    const known = this.lemmas.get(judgement) ?? {
      name: written ?? `(${this.lemmas.size + 1})`,
      isShared: written !== undefined,
    };
    this.lemmas.set(judgement, known);
    return known.name;
  }

  private chain(root: Judgement): Chain {
    const rewrites: Rewrite[] = [];
    let omitted = 0;
    const visit = (judgement: Judgement, reversed: boolean, context: Context, depth: number): void => {
      const { rule, premises } = judgement;
      if (rule === "Refl") return;
      if (omitted > 0 || rewrites.length === limits.rewrites || depth > limits.depth)
        omitted += countRewrites(judgement);
      else if (rule === "Sym" || rule === "Let" || rule === "Annotation")
        visit(premises[0], reversed !== (rule === "Sym"), context, depth);
      else if (rule === "Trans")
        for (const step of reversed ? premises.toReversed() : premises) visit(step, reversed, context, depth);
      else if (isCongruence(judgement)) {
        const parts = premises.map((premise) => this.show.tree(reversed ? premise.right : premise.left));
        premises.forEach((premise, i) => {
          visit(premise, reversed, (part) => context(rebuild(judgement, parts.with(i, part))), depth + 1);
          parts[i] = this.show.tree(reversed ? premise.left : premise.right);
        });
      } else {
        const result = marked(context, this.show.tree(reversed ? judgement.left : judgement.right));
        // What is phantom in a part is representational in the whole.
        const role = judgement.role === "phantom" ? root.role : judgement.role;
        rewrites.push({ result, reversed, ...withRole(role), ...this.justification(judgement) });
      }
    };
    visit(root, false, wholeType, 0);
    return {
      start: this.show.type(root.left),
      rewrites,
      omitted,
      end: this.show.type(root.right),
      ...withRole(root.role),
    };
  }

  private justification(judgement: Judgement): Pick<Rewrite, "by" | "assumption"> {
    const { rule, coercion, assumption, premises } = judgement;
    if (assumption?.proof) return { by: this.lemma(assumption.proof, assumption.name) };
    if (assumption) {
      const source = assumptionAt(
        this.file,
        rule === "VarT" ? "axiom" : "given",
        assumption.name,
        this.equation(judgement),
        assumption.span,
      );
      return { by: shortened(printCoercion(coercion), 80), assumption: source };
    }
    if (rule === "Phantom") return { by: shortened(printCoercion(coercion), 80) };
    const names = premises.map((premise) =>
      premise.rule === "VarL" ? this.justification(premise).by : this.lemma(premise),
    );
    return { by: `${coercion.tag === "Decomp" ? `decomp ${coercion.index}` : rule.toLowerCase()} ${names.join(" ")}` };
  }
}

function isCongruence({ rule }: Judgement): boolean {
  return rule === "CompF" || rule === "CompT" || rule === "App";
}

function rebuild({ coercion }: Judgement, parts: readonly Type[]): Type {
  if (coercion.tag !== "Con" && coercion.tag !== "Promoted") {
    const [fun, arg] = parts;
    return fun.tag === "App" ? { ...fun, args: [...fun.args, arg] } : typeApp(fun, [arg], nowhere);
  }
  const { tag, name, kindArgs } = coercion;
  return typeApp({ tag, name, kindArgs, span: nowhere }, parts, nowhere);
}

function isTransparent(judgement: Judgement): boolean {
  return isCongruence(judgement) || ["Refl", "Sym", "Trans", "Let", "Annotation"].includes(judgement.rule);
}

function countRewrites(judgement: Judgement): number {
  return isTransparent(judgement) ? judgement.premises.reduce((sum, premise) => sum + countRewrites(premise), 0) : 1;
}

/** The shared proofs, and the premises of the steps that are no rewrites. */
function countLemmas(root: Judgement): number {
  const [seen, lemmas] = [new Set([root]), new Set<Judgement>()];
  for (const judgement of seen) {
    const shared = judgement.assumption?.proof;
    if (shared) lemmas.add(shared);
    for (const premise of shared ? [shared] : judgement.premises) {
      if (!isTransparent(judgement) && premise.rule !== "VarL") lemmas.add(premise);
      seen.add(premise);
    }
  }
  return lemmas.size;
}
