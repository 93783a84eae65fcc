interface Entry<Value> {
  readonly name: string;
  readonly value: Value;
  readonly previous: Entry<Value> | undefined;
  shadowed: Value | undefined;
}

/** Most scopes stay this small, and are quicker to search than to index. */
const largestUnindexed = 12;

/** A map whose entries shadow one another and are taken back in reverse order. */
export class ScopedMap<Value> {
  /** The number of entries, which is a point that `restore` can return to. */
  mark = 0;
  private last: Entry<Value> | undefined = undefined;
  private index: Map<string, Value | undefined> | undefined = undefined;

  get(name: string): Value | undefined {
    if (this.index !== undefined) return this.index.get(name);
    let entry = this.last;
    while (entry !== undefined && entry.name !== name) entry = entry.previous;
    return entry?.value;
  }

  bind(name: string, value: Value): void {
    this.last = { name, value, previous: this.last, shadowed: undefined };
    if (++this.mark > largestUnindexed || this.index !== undefined) this.addToIndex(this.last);
  }

  restore(mark: number): void {
    for (; this.mark > mark; this.mark--) {
      const entry = this.last as Entry<Value>;
      this.index?.set(entry.name, entry.shadowed);
      this.last = entry.previous;
    }
  }

  /** Everything bound before `mark`, oldest first, shadowed entries included. */
  entries(mark: number = this.mark): [string, Value][] {
    const all: [string, Value][] = [];
    for (let entry = this.last; entry; entry = entry.previous) all.push([entry.name, entry.value]);
    return all.reverse().slice(0, mark);
  }

  private addToIndex(entry: Entry<Value>): void {
    if (this.index === undefined && entry.previous) this.addToIndex(entry.previous);
    this.index ??= new Map();
    entry.shadowed = this.index.get(entry.name);
    this.index.set(entry.name, entry.value);
  }
}
