/** The folder that `--emit` fills. */
import { accessSync, constants, mkdirSync } from "node:fs";
import { join, parse } from "node:path";
import { NameSupply } from "../../core/names.js";
import { causeOf, UsageError } from "../errors.js";
import { Output } from "../output.js";
import type { CoreEvent } from "./events.js";
import { keyOf } from "./modules.js";

export class EmittedFiles {
  private readonly supply = new NameSupply();
  private readonly stems = new Map<string, string>();

  constructor(private readonly folder: string) {
    try {
      mkdirSync(folder, { recursive: true });
      accessSync(folder, constants.W_OK);
    } catch (error) {
      const isFile = (error as NodeJS.ErrnoException).code === "EEXIST";
      throw new UsageError(`cannot write to the folder ${folder}: ${isFile ? "it is a file" : causeOf(error)}`);
    }
  }

  /** As `Data.Map.fc`, `Queue.desugar.fc` or `Queue.03-simplifier.fc`. */
  async save(core: Omit<CoreEvent, "table">, pass: string | undefined, program: string): Promise<void> {
    const key = keyOf(core);
    const name = core.module === "Main" && core.source !== null ? parse(core.source).name : core.module;
    const stem = this.stems.get(key) ?? this.supply.fresh(name);
    this.stems.set(key, stem);
    const suffix = pass
      ?.replace(/^pass (\d+)/, (_, number: string) => number.padStart(2, "0"))
      .toLowerCase()
      .match(/[a-z0-9]+/g)
      ?.join("-")
      .slice(0, 60);
    const output = new Output(join(this.folder, `${stem}${suffix ? `.${suffix}` : ""}.fc`));
    await output.write(program);
    await output.finish();
  }
}
