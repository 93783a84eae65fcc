import { describe, expect, test } from "vitest";
import { EditorService } from "../../src/editor/service.js";
import { check, lint } from "../../src/index.js";
import { blocksAs } from "../../src/report/explanation/markdown.js";
import { corpus, load } from "../support.js";
import { edited, positionIn, textAt } from "./support.js";

const service = new EditorService();
const documentOf = (source, options = {}) => ({ path: "a.fc", ...(source.text ? source : { text: source }), options });
const haskell = (text) => ({ path: "a.hs", text });

function hover(source, find, options) {
  const document = documentOf(source, options);
  const found = service.hover(document, positionIn(document.text, find));
  return found && blocksAs("plaintext", found.blocks);
}

const vectors = load("corpus/vectors/append.fc").text;
const withHoles = load("corpus/vectors/append-holes.fc").text;
const equal = "data Equal a b where\n  Refl :: forall a b. (a ~ b) => Equal a b\n";

describe("errors", () => {
  test.each([
    ["astral characters", 'x = ("😀𝒜", nope)'],
    ["accents that are composed", "e\u0301e\u0301 = (1, nope)"],
    ["a byte-order mark", "\uFEFFx = nope"],
    ["tabs and other line ends", "x = 1\r\ny = 2\rz =\tnope\r\n"],
  ])("are placed in code units, after %s", (_, text) => {
    const { markers } = service.check(documentOf(text));
    expect(markers.map(({ range }) => textAt(text, range))).toEqual(["nope"]);
  });

  test("are those of lint, for an explicit document", () => {
    expect(service.check(documentOf(withHoles)).status).toBe("ok");
    expect(service.check(documentOf(withHoles, { explicit: true })).markers[0].code).toBe("not-explicit");
  });

  test("in a prelude are shown at the start, and lead there", () => {
    const preludes = [{ path: "course.fc", text: 'one = 1\nbad = ("😀", nope)' }];
    const [{ range, related }] = service.check(documentOf("\nx = one", { preludes })).markers;
    expect([range.end, related[0].path]).toEqual([{ line: 0, character: 0 }, "course.fc"]);
    expect(textAt(preludes[0].text, related[0].range)).toBe("nope");
  });

  test("have their second place", () => {
    const text = "x :: Int\nx = True";
    const [{ related }] = service.check(documentOf(text)).markers;
    expect(related.map(({ range }) => range.start.line)).toEqual([0]);
  });
});

describe("a hover", () => {
  test.each([
    ["a variable", "f x = x + 1", "= ¦x", "x :: Int"],
    ["a binder", "f x = x + 1", "f ¦x", "x :: Int"],
    ["a top-level name", "twice f x = f (f x)", "¦twice", "twice :: forall a. (a -> a) -> a -> a"],
    ["a signature's name", "one :: Int\none = 1", "¦one", "one :: Int"],
    ["an operator", "x = 1 + 2", "¦+", "(+) :: Int -> Int -> Int"],
    ["a literal", "x = ('a', 1)", "¦'a'", "'a' :: Char"],
    ["a term", "x = if True then 1 else 2", "¦then", "if True then 1 else 2 :: Int"],
    ["a section", "x = (== 1)", "¦(", "(== 1) :: Int -> Bool"],
    ["a generalised local", "x = let i y = y in i 1", "¦i y", "i :: forall a. a -> a"],
    ["an explicit binding", "f :: Int -> Bool\nf = \\ (n :: Int) -> n == n", "== ¦n", "n :: Int"],
    ["a binding with an error", "f n = (n + 1, nope)", "(¦n", "n :: Int"],
    ["a name after astral characters", 'f 𝑥 = ("😀😀", 𝑥 + 1)', "¦𝑥 +", "𝑥 :: Int"],
    [
      "a type",
      "data T f a = K (f a)\nextern x :: T [] Int",
      ":: ¦T",
      "T :: (* -> *) -> * -> *\nIts parameters are representational, nominal.\ndata T f a = K (f a)",
    ],
    ["a type variable", "extern x :: f Int", "¦f", "f :: * -> *"],
    ["a type that is left out", "x = ('a' :: _)", "¦_", "_ :: *\nIt stands for `Char`."],
    ["a comment", "x = 1 -- x", "-- ¦x", undefined],
  ])("on %s", (_, text, find, shown) => {
    expect(hover(text, find)).toEqual(shown);
  });

  test("on a term says what is expected, what is inserted, and what is given", () => {
    expect(hover(vectors, "-> ¦ys").split("\n")).toEqual([
      "ys :: Vec e m",
      "The type expected here is `Vec e (Add n m)`.",
      "`check` inserts this evidence:",
      "Vec <e> (sym (Add g <m> ; axAdd1 @m)) :: Vec e m ~ Vec e (Add n m)",
      "Givens in scope",
      "  n ~ Z (given by `Nil`, line 16)",
    ]);
  });

  test("has only the givens of its own branch, outermost first", () => {
    const text = `${equal}f :: Equal a b -> Equal b c -> a -> a\nf p q x = case p of Refl @~g -> (case q of { Refl @~h -> x }, x) |> _`;
    expect(hover(text, "¦x }")).toMatch(/scope\n {2}g :: a ~ b .*\n {2}h :: b ~ c .*$/);
    expect(hover(text, "¦x)")).toMatch(/scope\n {2}g :: a ~ b .*$/);
    expect(hover(text, "case ¦p")).toBe("p :: Equal a b");
  });

  const roles = "newtype Age = MkAge Int\nquery q = |- [Age] ~R# [Int] by [(axAge ; <Int>)]";
  test.each([
    [withHoles, "¦Add g <m> ;", "Add g <m> :: Add n m ~ Add (S k) m\nIts role is nominal, by the rule CompF."],
    [withHoles, "Add ¦g <m> ;", "g :: n ~ S k\nIts role is nominal, by the rule VarL."],
    [withHoles, "@k @~¦g", "g :: n ~ S k\nIts role is nominal."],
    [
      withHoles,
      "¦_cons",
      "_cons :: Add (S k) m ~ S (Add k m)\nIts role is nominal.\n`check` fills it with:\naddS @k @m",
    ],
    [roles, "by ¦[", "[(axAge ; <Int>)] :: [Age] ~R# [Int]\nIts role is representational, by the rule CompT."],
    [roles, "¦<Int>", "<Int> :: Int ~ Int\nIts role is nominal, by the rule Refl."],
    ["query q = (g :: a ~ b) |- a ~ b by (g ; g)", "¦;", "(g ; g)\nIt has an error, so it proves nothing."],
    ["query q = (g :: a ~ b) |- a ~ b by (g ; sym g ; sym g)", "¦sym", "sym g :: b ~ a"],
    [
      "query q = (g :: a ~ b) |- a ~ b by (g ; g), b ~ a by sym g",
      "¦sym",
      "sym g\nIt goes from `b` to `a`. Lint has not",
    ],
    ["x :: Bool\nx = 1 |> _", "¦_", "_\nIt has to go from `Int` to `Bool`."],
    ["query q = (a ~ b) |- [b] ~ [a]", "¦[b]", "[sym g] :: [b] ~ [a]\nIts role is nominal."],
  ])("on a coercion, case %#", (text, find, start) => {
    expect(hover(text, find).slice(0, start.length)).toBe(start);
  });

  const clauses = haskell(
    'f :: Ord a => Maybe a -> Int -> Int\nf Nothing n | n > 0 = n\nf (Just v) n = n + 1\nmain = do\n  putStr ("a" ++ "b")\n  print (f (Just True) 2)',
  );
  test.each([
    ["¦f (Just v)", "f :: forall a. Ord a => Maybe a -> Int -> Int"],
    ["Just ¦v", "v :: a\nGivens in scope\n  Eq a\n  Ord a"],
    ["+ ¦1", "1 :: Int\nGivens in scope\n  Eq a\n  Ord a"],
    ["f ¦(Just v)", undefined],
    ["print (f ¦(", "f (Just True) 2 :: Int"],
    ["putStr ¦(", 'putStr ("a" ++ "b") :: IO ()'],
  ])("in Haskell, at %s", (find, shown) => {
    expect(hover(clauses, find)).toBe(shown);
  });
});

describe("a definition", () => {
  const definition = (source, find, options) => {
    const document = documentOf(source, options);
    return service.definition(document, positionIn(document.text, find));
  };

  test.each([
    ["x = 1\nf x = \\x -> x", "-> ¦x", "\\¦x"],
    ["x = 1\nf y = x", "= ¦x", "¦x = 1"],
    ["x :: Int\nx = 1\ny = x", "y = ¦x", "¦x = 1"],
    ["x :: Int\nx = 1", "¦x ::", "¦x = 1"],
    ["f x = let { x = x + 1 } in x", "¦x + 1", "f ¦x"],
    ["f x = let { x = x + 1 } in x", "in ¦x", "{ ¦x"],
    ["f x = letrec { x = x + 1 } in x", "¦x + 1", "{ ¦x"],
    ["f x = case x of { (x, y) -> x }", "-> ¦x", "(¦x,"],
    ["f x = case x of { (x, y) -> x }", "case ¦x", "f ¦x"],
    ["data T = T\nx :: T\nx = T", "x = ¦T", "data T = ¦T"],
    ["data T = T\nx :: T\nx = T", ":: ¦T", "data ¦T"],
    ["g = 1\nquery q = (g :: a ~ b) |- a ~ b by g", "by ¦g", "(¦g ::"],
    ["f :: forall a. a -> a\nf x = (x :: a)", "x :: ¦a", "forall ¦a"],
    ["f :: [a] -> [a]\nf x = (x :: [a])", "x :: [¦a", "f :: [¦a"],
    ["data T a where\n  K :: a -> T a", "-> T ¦a", ":: ¦a"],
    ["newtype Age = MkAge Int\nquery q = |- Age ~R# Int by axAge", "¦axAge", "¦newtype"],
    ["type family F a\ntype instance F Int = Int\nquery q = |- F Int ~ Int by axF1", "¦axF1", "¦type instance"],
    ["one = 1\nbroken = (one +", "(¦one", "¦one ="],
    ['f 𝑥 𝑦 = ("😀", 𝑦)', ", ¦𝑦", "𝑥 ¦𝑦"],
    [withHoles, "Add ¦g <m> ;", "@k @~¦g"],
    [withHoles, "@e @¦k", "Cons @¦k"],
    [haskell("f (Just v) = v\nf v = 0"), "= ¦v", "Just ¦v"],
    [haskell("f x = y where y = x"), "= ¦y", "where ¦y"],
    [haskell("data P = P { px :: Int }\nf p = px p"), "= ¦px", "{ ¦px"],
    [haskell("class C a where op :: a\ninstance C Int where op = 1"), "¦op = 1", "¦op ::"],
  ])("is found, case %#", (source, find, target) => {
    expect(definition(source, find).range.start).toEqual(positionIn(source.text ?? source, target));
  });

  test("may be in a prelude, unless the document shadows it", () => {
    const preludes = [{ path: "course.fc", text: "one = 1\ntwo = 2" }];
    expect(definition("one = two", "¦two", { preludes })).toMatchObject({
      path: "course.fc",
      range: { start: { line: 1 } },
    });
    expect(definition("one = 3\nx = one", "= ¦one", { preludes }).path).toBe("a.fc");
    expect(definition("x = not", "¦not", { preludes })).toBeUndefined();
  });
});

describe("the outline", () => {
  const shown = ({ sort, name, children }) =>
    `${sort} ${name}${children.length > 0 ? ` (${children.map(shown).join(", ")})` : ""}`;
  const outline = (source) => service.outline(documentOf(source)).map(shown);

  test("joins a signature to its binding, and keeps a declaration with a syntax error", () => {
    expect(outline(`${vectors}\nquery q = |- Z ~ Z\nbroken = (`)).toEqual([
      "data Z",
      "data S",
      "family Add",
      "axiom axAdd1",
      "axiom axAdd2",
      "data Vec (constructor Nil, constructor Cons)",
      "term vappend",
      "query q",
      "term broken",
    ]);
  });

  test("of Haskell has what was written, and nothing generated", () => {
    const text =
      "data P = P { px :: Int } deriving Eq\nclass C a where op :: a\ninstance C Int where op = 1\nf 0 = 1\nf n = n";
    expect(outline(haskell(text))).toEqual([
      "data P (constructor P (term px))",
      "class C (term op)",
      "instance C Int (term op)",
      "term f",
    ]);
  });
});

describe("an action", () => {
  function applied(text, find, index = 0, options = {}) {
    const at = positionIn(text, find);
    const action = service.actions(documentOf(text, options), { start: at, end: at })[index];
    return action && edited(text, action.edits);
  }

  test("applies a verified fix", () => {
    const text = "query q = {- 😀 -} (g :: a ~ b) |- b ~ a by g";
    expect(applied(text, "by ¦g")).toBe(text.replace("by g", "by sym g"));
  });

  const cast = (pattern) => `${equal}f :: Equal a b -> b -> a\nf p x = case p of ${pattern} -> x |> _`;
  test.each([
    ["with the brackets that it needs", "query q = (g :: a ~ b) |- [[b]] ~ [[a]] by [] _", "by [] [sym g]"],
    ["under the author's name for a given", cast("Refl @~same"), "Refl @~same -> x |> sym same"],
    ["and names a pattern's given", cast("Refl"), "Refl @~g -> x |> sym g"],
    ["and names a given that is `_`", cast("Refl @~_"), "Refl @~g -> x |> sym g"],
    [
      "and names an existential",
      vectors.replace("Cons x (vappend", "Cons @~_ x (vappend"),
      "Cons @n1 @~g x rest -> Cons @~(Add g <m> ; axAdd2 @n1 @m) x",
    ],
    ["and names a signature's given", "f :: (a ~ b) => b -> a\nf x = x |> _", "f @~g x = x |> sym g"],
    ["and names a query's given", "query q = (a ~ b) |- b ~ a by _", "(g :: a ~ b) |- b ~ a by sym g"],
    [
      "and captures no name",
      `${equal}f :: Equal a b -> Equal b c -> a -> c\nf p q x = case p of Refl -> case q of Refl @~g -> x |> _`,
      "Refl @~g1 -> case q of Refl @~g -> x |> (g1 ; g)",
    ],
    [
      "and keeps the layout",
      `${equal}f :: Equal a Bool -> a -> Int\nf p x = case p of Refl -> case x |> _ of True -> 1\n${" ".repeat(41)}False -> 0`,
      `Refl @~g -> case x |> g of True -> 1\n${" ".repeat(45)}False -> 0`,
    ],
  ])("writes out a hole's evidence %s", (_, text, piece) => {
    const result = applied(text, text.replace(/_(?!.*_)/s, "¦_"));
    expect(result).toContain(piece);
    expect(check(result).status).toBe("ok");
  });

  test("writes out every hole, after which lint accepts the file", () => {
    expect(lint(applied(withHoles, "¦_nil", 1)).status).toBe("ok");
  });

  test("is not offered for a hole without a proof, or away from one", () => {
    expect(applied("x :: Bool\nx = 1 |> _", "¦_")).toBeUndefined();
    expect(applied(withHoles, "¦data Vec")).toBeUndefined();
  });
});

test("throughout the corpus, an outline's names are in their ranges, and a hover covers its place", () => {
  for (const { path, text } of corpus.filter((_, i) => i % 4 === 0)) {
    const document = { path, text, options: {} };
    for (const { name, sort, nameRange } of service.outline(document)) {
      if (sort !== "axiom" && sort !== "instance") expect(textAt(text, nameRange), path).toBe(name);
    }
    const lines = text.trimEnd().split("\n");
    for (const { index: character } of lines.at(-1).matchAll(/\S+/g)) {
      const position = { line: lines.length - 1, character };
      const { start, end } = service.hover(document, position)?.range ?? { start: position, end: position };
      expect(start.line < position.line || start.character <= character, path).toBe(true);
      expect(end.line === position.line && end.character >= character, path).toBe(true);
    }
  }
});

test("Markdown keeps a program's text as text", () => {
  const blocks = [
    { tag: "code", text: '"```"' },
    { tag: "prose", text: "![a](b) <i> `*`" },
  ];
  expect(blocksAs("markdown", blocks)).toBe('````haskell\n"```"\n````\n\n\\!\\[a\\](b) \\<i\\> `*`');
});
