/** The explicit forms of abstraction, application and casts, which the typing rules put together. */
import { application, lambda } from "../../core/build.js";
import type { Span } from "../../core/span.js";
import type { Sugar } from "../../core/sugar.js";
import type { Argument, Binder, Expr } from "../../core/tree.js";
import { assumption, type Evidence, sym } from "../../types/evidence.js";
import type { Ty } from "../../types/types.js";
import {
  type Abstraction,
  type Dictionary,
  isDictionary,
  type Parameter,
  type RecursiveUse,
  type Variable,
} from "../scope/entities.js";
import type { InstanceApplication, Witness } from "../scope/witnesses.js";
import type { Build, Emitter, Operand } from "./emitter.js";

export function withCast(build: Build, evidence: Evidence | undefined, span: Span): Build {
  return !evidence || evidence.tag === "Refl" ? build : (out) => out.cast(build(out), evidence, span);
}

export function abstractTerm(variable: Variable, binder: Binder<Sugar>, body: Build, span: Span): Build {
  return (out) => {
    const type = out.typeAt(variable.type, binder.span);
    const name = binder.name === undefined ? undefined : out.bindTerm(variable);
    const inner = body(out);
    out.unbindTerm(variable);
    return joinLambdas([{ tag: "TermBinder", name, type, span: binder.span }], inner, span);
  };
}

/** The lambda that binds a scope's variables and evidence around `body`. */
export function abstractOver(scope: Abstraction, body: Build, span: Span): Build {
  return (out) => {
    const typeBinders = out.bindTypes(scope.variables, span);
    const inner = out.withSharing(scope, span, () => {
      if (scope.parameters.length === 0) return body(out);
      const binders = scope.parameters.map((parameter) => out.bindParameter(parameter, span, true));
      return joinLambdas(binders, withSuperclasses(out, scope.parameters, body, span), span);
    });
    out.unbindAll(scope);
    return joinLambdas(typeBinders, inner, span);
  };
}

function joinLambdas(binders: readonly Binder[], body: Expr, span: Span): Expr {
  if (binders.length === 0) return body;
  return body.tag === "Lambda" ? lambda(binders.concat(body.binders), body.body, span) : lambda(binders, body, span);
}

function needsOpening({ equalities, superclasses }: Dictionary): boolean {
  return equalities.length > 0 || superclasses.some((inner) => inner.variable.isUsed || needsOpening(inner));
}

/** Takes apart, by `case`, each dictionary whose superclasses `body` needs. */
export function withSuperclasses(out: Emitter, parameters: readonly Parameter[], body: Build, span: Span): Expr {
  const index = parameters.findIndex((parameter) => isDictionary(parameter) && needsOpening(parameter));
  const dictionary = parameters[index];
  if (index < 0 || !isDictionary(dictionary) || !dictionary.con) return body(out);
  const inside = [...dictionary.equalities, ...dictionary.superclasses];
  const binders = [
    ...inside.map((parameter) => out.bindParameter(parameter, span, false)),
    ...dictionary.con.fields.map((): Binder => ({ tag: "TermBinder", name: undefined, span })),
  ];
  const inner = withSuperclasses(out, [...dictionary.superclasses, ...parameters.slice(index + 1)], body, span);
  for (const parameter of inside) out.unbindParameter(parameter);
  const pattern = { tag: "ConPattern", name: dictionary.con.coreName, binders, span } as const;
  return {
    tag: "Case",
    scrutinee: out.reference(dictionary.variable, span),
    alternatives: [{ pattern, body: inner, span }],
    span,
  };
}

/** A scope's own variables and evidence, as the arguments of something that abstracts over them. */
function argumentsOf(out: Emitter, { variables, parameters }: Abstraction, span: Span): Argument[] {
  return [
    ...variables.map((variable) => typeArgument(out, variable, span)),
    ...parameters.map((each) =>
      isDictionary(each) ? out.reference(each.variable, span) : witnessArgument(out, assumption(each), span),
    ),
  ];
}

function typeArgument(out: Emitter, type: Ty, span: Span): Argument {
  return { tag: "TypeArgument", type: out.typeAt(type, span), span };
}

export function applyTo(head: Build, operands: readonly Operand[], span: Span): Build {
  return (out) => {
    const built = head(out);
    let fun = built.tag === "App" ? built.head : built;
    let args = built.tag === "App" ? [...built.args] : [];
    for (const operand of operands) {
      if (operand.sort === "type") args.push(typeArgument(out, operand.type, span));
      else if (operand.sort === "argument") args.push(operand.build(out));
      else if (operand.sort === "witness") args.push(witnessArgument(out, operand.witness, span));
      else if (operand.sort === "scope") args = args.concat(argumentsOf(out, operand.scope, operand.span));
      else if (!out.isTrivial(operand.evidence)) {
        fun = out.cast(application(fun, args, span), operand.evidence, span);
        args = [];
      }
    }
    // A list that has grown has room to spare, and this one is kept.
    return application(fun, args.slice(), span);
  };
}

function witnessArgument(out: Emitter, witness: Witness, span: Span): Argument {
  if (witness.tag !== "Dictionary") return { tag: "CoercionArgument", coercion: out.evidence(witness, span), span };
  if (!witness.solution) throw new Error("a class constraint was emitted unsolved");
  const { dictionary, cast } = witness.solution;
  const built = "instance" in dictionary ? applyInstance(out, dictionary, span) : out.reference(dictionary, span);
  return out.cast(built, cast, span, "dictionary");
}

function applyInstance(out: Emitter, { instance, types, context, self }: InstanceApplication, span: Span): Expr {
  if (self.isUsed) out.bindTerm(self);
  const args = [
    ...types.map((type) => typeArgument(out, type, span)),
    ...context.map((each) => witnessArgument(out, each, span)),
  ];
  const value = application(out.reference(instance, span), args, span);
  if (!self.isUsed) return value;
  const binds = [out.termBind(self, value, span)];
  out.unbindTerm(self);
  return { tag: "LetRec", binds, body: out.reference(self, span), span };
}

/** A use of a variable in its own group, which took it to have the type that it had before it was generalised. */
export function recursiveReference(out: Emitter, variable: Variable, use: RecursiveUse, span: Span): Expr {
  const args = use.generalisation ? argumentsOf(out, use.generalisation.over, use.generalisation.span) : [];
  const applied = application(out.reference(variable, span), args, span);
  return use.normalisation.reduceRight((term, step) => out.cast(term, sym(step), span), applied);
}
