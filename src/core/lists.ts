/** Unlike `push(...items)`, this takes any number of items; and `flatMap` is many times slower. */
export function append<Item>(list: Item[], items: readonly Item[]): void {
  for (let i = 0; i < items.length; i++) list.push(items[i]);
}

export function concatMap<Item, Result>(items: readonly Item[], expand: (item: Item) => readonly Result[]): Result[] {
  const all: Result[] = [];
  for (let i = 0; i < items.length; i++) append(all, expand(items[i]));
  return all;
}

/** `items.map((item) => change(context, item))`. That takes longer to set up than to run on the usual few items. */
export function mapWith<Context, Item, Result>(
  context: Context,
  items: readonly Item[],
  change: (context: Context, item: Item) => Result,
): Result[] {
  const { length } = items;
  if (length === 1) return [change(context, items[0])];
  if (length === 2) return [change(context, items[0]), change(context, items[1])];
  if (length === 3) return [change(context, items[0]), change(context, items[1]), change(context, items[2])];
  return length === 0 ? [] : mapLong(context, items, change);
}

/** Apart, since a function with a closure pays for it on every call. */
function mapLong<Context, Item, Result>(
  context: Context,
  items: readonly Item[],
  change: (context: Context, item: Item) => Result,
): Result[] {
  return items.map((item) => change(context, item));
}

export function sameItems<Item>(first: readonly Item[], second: readonly Item[]): boolean {
  for (let i = 0; i < first.length; i++) if (first[i] !== second[i]) return false;
  return first.length === second.length;
}

/** For the many lists that stay empty. */
export const none: readonly never[] = [];
