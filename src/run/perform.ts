/** Performs an `IO` action. All that one can do is write. */
import { type Machine, suspendedCall } from "./machine.js";
import type { Output } from "./output.js";
import { actions, cons, type Data, nil, unit, type Value } from "./values.js";

/**
 * `pending` has the action on top, and below it the functions that wait for a result. Nothing else refers to them, so
 * what is done is freed. The part of a string that is still to be written counts as an action too.
 */
export function perform(pending: Value[], machine: Machine, output: Output): void {
  while (pending.length > 0) step(pending, machine, output);
}

function step(pending: Value[], machine: Machine, output: Output): void {
  const { con, first, second } = machine.force(pending.pop() as Value) as Data & Record<"first" | "second", Value>;
  if (con === actions.bind) pending.push(second, first);
  else if (con === actions.write) pending.push(first);
  else if (con.name === cons.name) {
    output.write(machine.force(first) as string);
    pending.push(second);
  } else if (pending.length > 0)
    pending.push(suspendedCall(pending.pop() as Value, con.name === nil.con.name ? unit : first));
}
