import type { Role } from "../core/tree.js";

const coarseness: Readonly<Record<Role, number>> = { nominal: 0, representational: 1, phantom: 2 };

export function finerRole(first: Role, second: Role): Role {
  return coarseness[first] <= coarseness[second] ? first : second;
}
