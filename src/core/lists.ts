/** Unlike `push(...items)`, this takes any number of items; and `flatMap` is many times slower. */
export function append<Item>(list: Item[], items: readonly Item[]): void {
  for (let i = 0; i < items.length; i++) list.push(items[i]);
}

export function sameItems<Item>(first: readonly Item[], second: readonly Item[]): boolean {
  for (let i = 0; i < first.length; i++) if (first[i] !== second[i]) return false;
  return first.length === second.length;
}

/** For the many lists that stay empty. */
export const none: readonly never[] = [];
