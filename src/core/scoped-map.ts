interface Entry<Value> {
  readonly name: string;
  readonly value: Value;
  readonly shadowed: Value | undefined;
}

/** A map whose entries shadow one another and are taken back in reverse order. */
export class ScopedMap<Value> {
  private readonly visible = new Map<string, Value | undefined>();
  private readonly bound: Entry<Value>[] = [];

  /** The number of entries, which is a point that `restore` can return to. */
  get mark(): number {
    return this.bound.length;
  }

  get(name: string): Value | undefined {
    return this.visible.get(name);
  }

  bind(name: string, value: Value): void {
    this.bound.push({ name, value, shadowed: this.visible.get(name) });
    this.visible.set(name, value);
  }

  restore(mark: number): void {
    for (const { name, shadowed } of this.bound.splice(mark).reverse()) this.visible.set(name, shadowed);
  }

  /** Everything bound before `mark`, oldest first, shadowed entries included. */
  entries(mark: number = this.mark): [string, Value][] {
    return this.bound.slice(0, mark).map(({ name, value }) => [name, value]);
  }
}
