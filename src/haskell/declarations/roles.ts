/** Role annotations. The elaborator infers the other roles, phantom ones included, and checks these against them. */
import { count, Problem } from "../../core/problem.js";
import type { Declaration } from "../../core/sugar.js";
import type { Context } from "../scope/context.js";
import type * as hs from "../syntax/ast.js";
import { unsupported } from "../syntax/unsupported.js";

export function desugarRoles(cx: Context, written: hs.Roles): Declaration[] {
  const { roles, span } = written;
  const name =
    written.name.includes(".") && cx.names.knows("types", written.name) ? cx.names.type(written).name : written.name;
  const annotation = { ...written, name };
  cx.require("RoleAnnotations", span, "a role annotation");
  const info = cx.names.own.exports.types.get(name);
  const refusal = (reason: string): Problem => new Problem("bad-role", span, `\`${name}\` ${reason}`);
  if (!info) throw refusal("is not declared in this module, so its roles cannot be chosen here");
  if (info.sort !== "class") return [annotation];
  if (roles.length !== info.parameters.length)
    throw refusal(`has ${count(info.parameters.length, "parameter")}, but this gives ${count(roles.length, "role")}`);
  if (roles.every((role) => role === "nominal" || role === "_")) return [annotation];
  if (cx.extensions.has("IncoherentInstances")) throw unsupported(span, "a class whose roles are not nominal");
  throw refusal("is a class, whose parameters are nominal unless `IncoherentInstances` is on");
}
