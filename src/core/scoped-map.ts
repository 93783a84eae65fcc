interface Entry<Value> {
  readonly name: string;
  readonly value: Value;
  readonly shadowed: Value | undefined;
  readonly previous: Entry<Value> | undefined;
}

/** A map whose entries shadow one another and are taken back in reverse order. */
export class ScopedMap<Value> {
  /** Made on first use, since most scopes stay empty. */
  private current: Map<string, Value | undefined> | undefined = undefined;
  private last: Entry<Value> | undefined = undefined;
  private count = 0;

  get(name: string): Value | undefined {
    return this.current?.get(name);
  }

  bind(name: string, value: Value): void {
    this.current ??= new Map();
    this.last = { name, value, shadowed: this.current.get(name), previous: this.last };
    this.count++;
    this.current.set(name, value);
  }

  /** A point that `restore` can return to. */
  get mark(): number {
    return this.count;
  }

  restore(mark: number): void {
    for (; this.last && this.count > mark; this.count--) {
      this.current?.set(this.last.name, this.last.shadowed);
      this.last = this.last.previous;
    }
  }

  /** Everything bound before `mark`, oldest first, shadowed entries included. */
  entries(mark: number = this.count): [string, Value][] {
    const all: [string, Value][] = [];
    for (let entry = this.last; entry; entry = entry.previous) all.push([entry.name, entry.value]);
    return all.reverse().slice(0, mark);
  }
}
