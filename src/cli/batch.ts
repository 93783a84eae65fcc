/** Works through a batch, and hands over its reports in order however the work is divided. */
import { setImmediate } from "node:timers/promises";
import type { FileReport } from "../core/results.js";

/** `onProgress` gets the reports that have newly come to have none missing before them. */
export async function runBatch<Item>(
  items: readonly Item[],
  mostAtOnce: number,
  check: (item: Item, itemsLeft: number) => Promise<FileReport>,
  onProgress: (ready: readonly FileReport[], done: number) => Promise<void>,
): Promise<FileReport[]> {
  const reports: FileReport[] = [];
  let [started, done, delivered] = [0, 0, 0];
  const takeItems = async (): Promise<void> => {
    while (started < items.length) {
      const index = started++;
      reports[index] = await check(items[index], items.length - started);
      const from = delivered;
      while (reports[delivered]) delivered++;
      await onProgress(reports.slice(from, delivered), ++done);
      // Files that run in this process would otherwise keep the pool's messages waiting.
      await setImmediate();
    }
  };
  await Promise.all(Array.from({ length: Math.min(mostAtOnce, items.length) }, takeItems));
  return reports;
}
