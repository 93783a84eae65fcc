/** The `~R#` axioms of newtypes and data families. */
import { Conflict } from "../../core/problem.js";
import type { Span } from "../../core/span.js";
import type { Declaration } from "../../core/sugar.js";
import { showEquation, showType } from "../../types/display.js";
import type { Representation } from "../../types/evidence.js";
import { headOf, spine } from "../../types/inspect.js";
import { kindOf, splitKind } from "../../types/kinds.js";
import { PatternUnifier } from "../../types/overlap.js";
import { asUnifiable } from "../../types/pattern-index.js";
import { zonk } from "../../types/substitution.js";
import { apps, boundLevel, type Con, Rigid, star, type Ty } from "../../types/types.js";
import { emitAxiom } from "../emit/declarations.js";
import { badAxiom } from "./read-axiom.js";
import type { RoleInference } from "./roles.js";
import type { Session } from "./session.js";

export function isRepresented(type: Ty): type is Con & { sort: "newtype" | "data family" } {
  return type.tag === "Con" && (type.sort === "newtype" || type.sort === "data family");
}

export function requireRepresentable(left: Ty, span: Span): void {
  const head = headOf(left);
  if (!isRepresented(head))
    throw badAxiom(span, `only a newtype or data family has a representation, and \`${showType(head)}\` is neither`);
}

/** A variable for each argument that the type still takes. */
export function missingArguments(type: Ty, span: Span): Rigid[] {
  const { parameters, result } = splitKind(zonk(kindOf(type)));
  // Otherwise nobody could say how many arguments have been left out.
  if (result !== star) throw badAxiom(span, `the kind of \`${showType(type)}\` must end in \`*\``);
  return parameters.map((kind) => new Rigid("t", kind, boundLevel));
}

/** With the arguments that it leaves out put back. */
function whole(axiom: Representation): Representation {
  const missing = missingArguments(axiom.left, axiom.span);
  return missing.length === 0
    ? axiom
    : { ...axiom, left: apps(axiom.left, missing), right: apps(axiom.right, missing) };
}

/** Those of one module. */
export class Representations {
  /** The axioms for the newtypes of earlier modules, which must fit the roles that those have. */
  private readonly foreign: { readonly source: Declaration; readonly axiom: Representation }[] = [];

  constructor(
    private readonly session: Session,
    readonly roles: RoleInference,
  ) {}

  /** One that is a declaration of its own in the explicit program. */
  declare(source: Declaration, axiom: Representation): void {
    const { head, args } = spine(axiom.left);
    const isNewtype = (head as Con).sort === "newtype";
    if (isNewtype && new Set(args.filter(({ tag }) => tag === "Rigid")).size < args.length) {
      const message = `a newtype has one representation, so \`${showType(axiom.left)}\` must have distinct variables as arguments`;
      throw badAxiom(axiom.span, message);
    }
    if (isNewtype && !this.roles.isUndecided(head as Con)) this.foreign.push({ source, axiom });
    else this.addAndEmit(source, axiom);
  }

  /** Once the roles of this module's types are known. */
  declareForeign(): void {
    for (const { source, axiom } of this.foreign) {
      this.session.attempt(source.span, () => {
        this.roles.requireFit(whole(axiom));
        this.addAndEmit(source, axiom);
      });
    }
  }

  /** Axioms may overlap where they agree, unless they come with constructors. */
  add(axiom: Representation, mayOverlap = false): void {
    const { globals, options } = this.session;
    const stated = whole(axiom);
    const earlier = globals.statedRepresentations.candidates([stated.left], asUnifiable);
    for (const other of earlier.sort((a, b) => a.span.start - b.span.start)) {
      const unifier = new PatternUnifier();
      if (headOf(other.left) !== headOf(stated.left) || !unifier.unifyAll([stated.left], [other.left])) continue;
      const agree = mayOverlap && unifier.agree(stated.right, other.right);
      if (agree && options.conditions !== "strong") continue;
      const message = mayOverlap
        ? `\`${showEquation(stated)}\` overlaps the earlier \`${showEquation(other)}\` (\`${other.name}\`), and ${agree ? "the Strong Condition allows no overlap" : "they disagree where both apply"}`
        : `the instance \`${showType(stated.left)}\` overlaps the earlier \`${showType(other.left)}\``;
      throw new Conflict("overlap", axiom.span, message, other.span);
    }
    globals.statedRepresentations.add([stated.left], stated);
    globals.axioms.addRepresentation(axiom);
    globals.axiomNames.define(axiom.name, axiom);
    this.roles.addRepresentation(stated);
  }

  private addAndEmit(source: Declaration, axiom: Representation): void {
    const emitted = emitAxiom(this.session.auxiliaries, axiom);
    this.add(axiom, source.tag === "Axiom");
    this.session.output.addInterface(source, emitted);
  }
}
