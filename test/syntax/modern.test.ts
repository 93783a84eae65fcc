/** The forms that the FC of 2008 lacks. */
import { describe, expect, test } from "vitest";
import { axiomReader } from "../../src/core/axioms.js";
import { signatureOfConstructor } from "../../src/core/build.js";
import { modernFeature } from "../../src/core/features.js";
import { freeTypeVariables } from "../../src/core/free-variables.js";
import { printDeclaration } from "../../src/core/print.js";
import { printType } from "../../src/core/print-type.js";
import { Renamer } from "../../src/core/rename.js";
import { check, parse, print } from "../../src/index.js";
import { defaults } from "../../src/pipeline/options.js";
import { parseFc } from "../../src/syntax/parse.js";
import { codesOf, withoutSpans } from "../support.js";

function programOf(text, parser = "generated") {
  const { program, problems } = parseFc(text, 0, { ...defaults, parser });
  expect(problems).toEqual([]);
  return program;
}

const typeOf = (text) => programOf(`x :: ${text}`)[0].type;

describe.each(["generated", "ohm"])("with the %s parser, these mean the same", (parser) => {
  test.each([
    ["x :: a ≈ b => c", "x :: (a ~R# b) => c"],
    ["x :: a ~R => c", "x :: (a ~ R) => c"],
    ["x :: f a ': b ': '[] -> c", "x :: ('(:) (f a) ('(:) b '[])) -> c"],
    ["x :: '(a, b, c)", "x :: '(,,) a b c"],
    ["x :: T @*@(*->*) a", "x :: (T @(*) @(* -> *)) a"],
    ["data T (a :: [Type] -> P @Type Type) :: Type", "data T (a :: [*] -> P @* *) :: *"],
    ["data T where\n  K :: P '['A, 'B]\n  L :: P '('[], 'B)", "data T where { K :: P '[ 'A, 'B]; L :: P '( '[], 'B) }"],
    ["x = (case y of K -> f @'['A] '[', 1)", "x = ((case y of { K -> f @'[ 'A] '[' }), 1)"],
    [
      "type family F a where\n  F (a, b) = a\n  axiom n :: F Int ~ Int",
      "type family F a where { F (a, b) = a; axiom n :: F Int ~ Int }",
    ],
    ["type family F a where", "type family F a where {}"],
    ["data instance D Int where\n  A :: D Int\n  B :: D Int", "data instance D Int where { A :: D Int; B :: D Int }"],
    ["x = y |> T @k g @t", "x = y |> (T @k g) @t"],
    ["x = y |> T @k", "x = y |> (T) @k"],
    ["x = y |> <*> |><*->*>", "x = y |> <(*)> |> <(* -> *)>"],
    ["x = \\y -> y :: P * -> P *", "x = \\y -> (y :: P (*) -> P (*))"],
    // What could be read before these forms existed is read as it was.
    ["x = \\y -> y :: Int * z", "x = (\\y -> (y :: Int)) * z"],
    ["x = let y = 1 in y :: a -> Int ** z", "x = (let y = 1 in (y :: a -> Int)) ** z"],
    ["x = (if a then b else c :: Int *)", "x = (*) (if a then b else (c :: Int))"],
    ["x = \\y -> y :: Int ->* z", "x = (\\y -> (y :: Int)) ->* z"],
    ["x = \\y -> y |> g ::* z", "x = (\\y -> y |> g) ::* z"],
    ["x = \\y -> y |> T @a * 2", "x = (\\y -> (y |> T @a)) * 2"],
    ["x = \\y -> y |> T g <*> z", "x = (\\y -> y |> T g) <*> z"],
    ["x = (\\y -> y |> sym <*>)", "x = (<*>) (\\y -> y |> sym)"],
    ["x = g @a * 2", "x = (g @a) * 2"],
    ["x = f @T @U 'a' 'B'", "x = f @(T) @(U) ('a') ('B')"],
    ["x = f @~R # y", "x = (f @~(R)) # y"],
    ["x = (case y of K -> f '['A '('(b), 1)", "x = ((case y of { K -> f '[' A '(' b }), 1)"],
    ["newtype instance f a = K a", "newtype = \\instance f a -> K a"],
  ])("%j", (first, second) => {
    expect(withoutSpans(programOf(first, parser))).toEqual(withoutSpans(programOf(second, parser)));
  });
});

test("the new words are ordinary names elsewhere", () => {
  const source = `data Type = R
type family F role
axiom phantom a b :: F (a, b) ~ a
newtype :: Type -> Type
newtype nominal = nominal
role representational = newtype representational
query nominal = |- F (Int, Type) ~ Int by phantom @Int @Type`;
  expect(codesOf(check(source))).toEqual([]);
  expect(parse(source).program.version).toBe(1);
});

test.each([
  ["newtype T = K Int Int", "exactly one field, but `K` has 2", "x = K\nquery q = |- T ~ T by axT"],
  ["newtype T = K Int | L Int", "only one constructor", "x :: T\nx = L 1"],
  ["newtype T where K :: Int -> T", "without `where`", "x = K"],
  ["newtype instance D Int = K", "`K` has 0", "x = K"],
  ["data instance D Int = K |", "a constructor", "x = K"],
  ["data family D a = K", "`data instance`", "extern x :: D Int"],
  ["data T a @k", "straight after its name", "extern x :: T"],
  ["extern y :: f @k", "straight after its name", "x = y"],
  ["extern y :: P 'a", "only a constructor can be promoted", "x = y"],
  ["extern y :: (a ~N# b) => a", "`~R#` without spaces", "x = y"],
  ["type role T nominl", "`nominal`, `phantom`", "data T a = K a\nx = K 1"],
  ["type family F a = Int", "follow `where`", "extern x :: F Int"],
  [
    "type family F a where\n  F Int ~ Int\n  F a = a\n  axiom n :: F Int ~ Int",
    "an equation is",
    "query q = |- Int ~ Int by (axF1 ; axF2 ; n)",
  ],
])("%j is one syntax error, which names its cause", (broken, cause, uses) => {
  expect(check(`${broken}\n${uses}`).diagnostics).toMatchObject([
    { code: "syntax", message: expect.stringContaining(cause) },
  ]);
});

test("declarations stand for axioms, whose derived names avoid all others", () => {
  const program = programOf(`type instance F a = a
type family G a where { G [a] = a; axiom axF2 :: G Int ~ Int; G b = b }
type instance F Int = Int
newtype F1 @k (a :: k) = K Int
newtype Abstract`);
  expect(
    program.flatMap(axiomReader(program)).map((axiom) => [printDeclaration(axiom), axiom.bindsImplicitly]),
  ).toEqual([
    ["axiom axF1_1 a :: F a ~ a", true],
    ["axiom axG1 a :: G [a] ~ a", true],
    ["axiom axF2 :: G Int ~ Int", undefined],
    ["axiom axG2 b :: G b ~ b", true],
    ["axiom axF2_1 :: F Int ~ Int", true],
    ["axiom axF1 k (a :: k) :: F1 @k a ~R# Int", undefined],
  ]);
  expect(printType(signatureOfConstructor(program[3], program[3].constructors[0]))).toBe(
    "forall k (a :: k). Int -> F1 @k a",
  );
});

test("binders are telescopes, and variables are found in kinds and promoted types", () => {
  const free = freeTypeVariables([typeOf("forall (a :: a) k (b :: k) (c :: j). P @i '[b, d] ('K @e)")]);
  expect(free.map(({ name }) => name)).toEqual(["a", "j", "i", "d", "e"]);
});

test("renaming reaches them too", () => {
  const renamed = new Renamer((sort, name) => `${name}_${sort}`).type(typeOf("forall (a :: K). P @k '[ 'K @a]"));
  expect(printType(renamed)).toBe(
    "forall (a_typeVariable :: K_type). P_type @k_typeVariable '[ 'K_constructor @a_typeVariable]",
  );
});

test.each([
  ["data T (f :: (* -> *) -> Type) :: * -> *", undefined],
  ["data T (a :: * -> k)", "k"],
  ["data T @k", "k"],
  ["x = case y of { K (z :: [*]) -> z }", "*"],
  ["x = let { @~g = sym <P '[a]> } in 'Z'", "'[a]"],
  ["query q = (a ≈ b) |- 'Z ~ b", "a ≈ b"],
])("the first new form in %j is %j", (text, form) => {
  const span = modernFeature(programOf(text)[0])?.span;
  expect(span && text.slice(span.start, span.end)).toBe(form);
});

describe("JSON", () => {
  const [int, star] = [{ tag: "Con", name: "Int" }, { tag: "Star" }];
  const program = (version, ...declarations) => ({ version, declarations });
  const extern = (type) => ({ tag: "Extern", name: "x", type });
  const kinded = (kind) => ({ tag: "Data", name: "T", kind });
  const newtype = (...constructors) => ({ tag: "Newtype", name: "T", constructors });
  const fields = (...types) => ({ tag: "Fields", name: "K", fields: types });
  const phantom = { tag: "Phantom", left: int, right: int };
  const query = (givens) => ({ tag: "Query", name: "q", givens, wanteds: [{ left: int, right: int, by: phantom }] });

  test.each([
    [1, newtype(), "`Newtype` in this place needs version 2"],
    [1, extern(star), "`Star` in this place needs version 2"],
    [1, kinded(int), "`Con` in this place needs version 2"],
    [1, extern({ ...int, kindArgs: [star] }), "the field `kindArgs` needs version 2"],
    [1, query([]), "`Phantom` in this place needs version 2"],
    [2, newtype(fields(int), fields(int)), "`constructors` must NOT have more than 1"],
    [2, newtype(fields()), "`fields` must NOT have fewer than 1"],
    [2, { tag: "NewtypeInstance", left: int, constructors: [] }, "`constructors` must NOT have fewer than 1"],
    [2, { tag: "Synonym", name: "T", kind: star, type: int }, "cannot have a field `kind`"],
    [2, { tag: "Roles", name: "T", roles: ["Nominal"] }, "`roles[0]` must be one of"],
    [2, { tag: "Family", name: "F", equations: [extern(int)] }, 'must be one of "Axiom", "Instance"'],
    [2, query([{ left: int, right: int, role: "phantom" }]), "`role` must be one of"],
    [2, kinded({ tag: "Fun", from: { tag: "Con", name: "Type" }, to: star }), "a kind cannot name a type `Type`"],
    [2, query([{ name: "phantom", left: int, right: int }]), "which this program shadows"],
  ])("version %i refuses %j", (version, declaration, message) => {
    const { diagnostics, program: read } = parse(program(version, declaration, extern(int)));
    expect(diagnostics).toMatchObject([{ code: "syntax", message: expect.stringContaining(message) }]);
    expect(read.declarations).toEqual([extern(int)]);
  });

  test("has one tree for the forms that say nothing", () => {
    const equality = { left: { ...int, kindArgs: [] }, right: int, role: "nominal" };
    const kind = { tag: "KindArrow", from: star, to: star };
    const written = program(2, { ...kinded(kind), kindBinders: [] }, { tag: "Axiom", name: "a", ...equality });
    expect(parse(written).program).toEqual(parse("data T :: * -> *\naxiom a :: Int ~ Int").program);
    expect(print(program(2, extern({ tag: "PromotedList", items: [] }))).output).toBe("extern x :: '[]\n");
  });

  test("keeps a declared `[]` apart from the built-in one, as a type and as a constructor", () => {
    const own = { tag: "Newtype", name: "T", constructors: [{ ...fields(int), name: "[]" }] };
    const args = [
      { tag: "Promoted", name: "[]" },
      { tag: "PromotedList", items: [] },
    ];
    const [read, { type }] = parse(program(2, own, extern({ tag: "App", head: { tag: "Con", name: "[]" }, args })))
      .program.declarations;
    expect(read.constructors[0].name).not.toBe("[]");
    expect([type.head, ...type.args].map(({ name }) => name)).toEqual(["[]", read.constructors[0].name, "[]"]);
  });

  test.each([
    ["", "Inst"],
    ["newtype T", "Phantom"],
    ["newtype T\naxiom phantom :: T ~R# Int", "Inst"],
  ])("with %j, writes `phantom` as %s", (rest, tag) => {
    const [{ wanteds }] = parse(`query q = |- a ~ b by phantom @a @b\n${rest}`).program.declarations;
    expect(wanteds[0].by.tag).toBe(tag);
  });
});
