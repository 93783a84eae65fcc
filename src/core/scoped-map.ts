/** A map whose entries shadow one another and are taken back in reverse order. */
export class ScopedMap<Value> {
  private readonly current = new Map<string, Value | undefined>();
  private readonly names: string[] = [];
  private readonly values: Value[] = [];
  private readonly shadowed: (Value | undefined)[] = [];

  get(name: string): Value | undefined {
    return this.current.get(name);
  }

  bind(name: string, value: Value): void {
    this.names.push(name);
    this.values.push(value);
    this.shadowed.push(this.current.get(name));
    this.current.set(name, value);
  }

  /** A point that `restore` can return to. */
  get mark(): number {
    return this.names.length;
  }

  restore(mark: number): void {
    while (this.names.length > mark) {
      this.values.pop();
      this.current.set(this.names.pop() as string, this.shadowed.pop());
    }
  }

  /** Everything bound before `mark`, oldest first, shadowed entries included. */
  entries(mark: number = this.mark): [string, Value][] {
    return this.names.slice(0, mark).map((name, i) => [name, this.values[i]]);
  }
}
