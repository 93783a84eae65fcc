import type { SolverSettings } from "./solver.js";

/** What each problem may still take once one has run out. The others of its declaration would meet the same loop. */
const ration = 4000;

/** The fuel of one solver's problems. */
export class Fuel {
  perProblem: number;
  private readonly meter: SolverSettings["meter"];

  constructor({ fuel, meter }: SolverSettings) {
    this.perProblem = fuel;
    this.meter = meter;
  }

  record(spent: number): void {
    if (this.meter) this.meter.spent += spent;
  }

  runOut(): void {
    this.perProblem = Math.min(this.perProblem, ration);
    if (this.meter) this.meter.timesRunOut++;
  }
}
