/** `--rules fig3` allows no rule but those of Figure 3, however it is reached. */
import { modernFeature } from "../../core/features.js";
import type { Coercion, Declaration } from "../../core/tree.js";
import { LintError } from "../errors.js";
import type { FcRule, Judgement } from "../judgement.js";
import { kindOf } from "../kinds.js";
import type { Run, Scope } from "../scope.js";
import { instantiate } from "../substitution.js";
import { type Con, type LintType, parts, spine, Variable } from "../types.js";

export function allowsForms({ options }: Run, declaration: Declaration): boolean {
  return options.rules === "fc" || !modernFeature(declaration);
}

export function requireOldForms({ options }: Run, declaration: Declaration): void {
  const feature = options.rules === "fig3" && modernFeature(declaration);
  if (!feature) return;
  const message = `${feature.what} is not in the FC of Figure 3; \`--rules fc\` allows it`;
  throw new LintError("bad-declaration", feature.span, () => message, { forbidden: true });
}

export function requireFcRules(scope: Scope, rule: FcRule, coercion: Coercion): void {
  if (scope.run.options.rules === "fc") return;
  const message = `this needs the rule ${rule}, which is not in Figure 3; \`--rules fc\` allows it`;
  throw new LintError("bad-coercion", coercion.span, () => message, { rule, coercion, forbidden: true });
}

/** A synonym applied to coercions stands for a congruence at each part of its body that they change. */
export function requireFcRulesBehind(
  scope: Scope,
  { body, kindArity }: Con,
  args: readonly Judgement[],
  co: Coercion,
): void {
  // One with `@` binders has been refused where it is declared.
  if (scope.run.options.rules === "fc" || !body || kindArity > 0) return;
  const types = args.map(({ left, right }) => (left === right ? left : new Variable("changed", kindOf(left))));
  const firstChanged = types.find((type, i) => type !== args[i].left);
  for (const part of parts([instantiate(body, types)])) {
    const rule = firstChanged && part.youngest >= firstChanged.id && congruenceBeyondFigure3(part);
    if (rule) requireFcRules(scope, rule, co);
  }
}

function congruenceBeyondFigure3(type: LintType): FcRule | undefined {
  if (type.tag === "Forall" || type.tag === "Qualified") return type.tag;
  const { head, args } = spine(type);
  const allowed = head.tag !== "Con" ? 0 : head.sort === "family" ? head.arity : args.length;
  return args.length > allowed ? "App" : undefined;
}
