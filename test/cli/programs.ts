export const good = "query q = (a ~ b) |- [b] ~ [a]\n";
export const bad = "x :: Int\nx = 'c'\n";
export const looping =
  "{-# LANGUAGE UndecidableInstances #-}\ntype family L a\ntype instance L a = L [a]\nf :: L Int -> Int\nf x = x\n";
/** Its type has 2^(2^n) leaves, and 2^n distinct parts. */
export const explosive = `f0 x = (x, x)\n${Array.from({ length: 40 }, (_, i) => `f${i + 1} x = f${i} (f${i} x)`).join("\n")}`;
export const listOf = (length) => `x = [${"[1],".repeat(length)}[1]]`;
/** Far too deep for Node's own stack. */
export const nested = (open, core, close) => open.repeat(10_000) + core + close.repeat(10_000);
