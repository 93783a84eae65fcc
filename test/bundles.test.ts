import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { fclint } from "./cli/support.js";

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));

test("the library bundles for a browser, and runs without Node's globals", () => {
  const [{ text }] = buildSync({
    entryPoints: ["dist/index.js"],
    bundle: true,
    platform: "browser",
    globalName: "fclint",
    write: false,
  }).outputFiles;
  const program = '[{ path: "a.hs", text: "x = show 1" }, "x = ("].map((source) => fclint.check(source).status).join()';
  expect(runInNewContext(`${text};${program}`)).toBe("ok,rejected");
});

test("a bundled library has its notice, and is no runtime dependency", () => {
  const notices = readFileSync("dist/THIRD-PARTY-NOTICES.txt", "utf8");
  const bundled = [...notices.matchAll(/^== (\S+) \S+ ==$/gm)].map(([, name]) => name);
  expect(bundled).toContain("commander");
  expect(notices).toContain(readFileSync("node_modules/commander/LICENSE", "utf8").trim());
  // The playground's page can load nothing.
  expect(bundled.filter((name) => name in dependencies)).toEqual(["ohm-js"]);
});

test("the playground's page has the licences of what it contains", () => {
  const { stdout } = fclint(["playground"]);
  const named = [...stdout.matchAll(/^== (\S+) \S+ ==$/gm)].map(([, name]) => name);
  expect(named).toEqual(expect.arrayContaining(["@codemirror/view", "style-mod", "ohm-js"]));
  expect(named).not.toContain("commander");
});

test("the runtime dependencies are exactly what the scripts load", () => {
  const scripts = readdirSync("dist", { recursive: true }).filter((name) => /\.c?js$/.test(name));
  const { metafile } = buildSync({
    entryPoints: scripts.map((name) => `dist/${name}`),
    bundle: true,
    external: ["*"],
    platform: "node",
    format: "esm",
    outdir: "unused",
    write: false,
    metafile: true,
  });
  const loaded = Object.values(metafile.outputs).flatMap(({ imports }) => imports.map(({ path }) => path));
  const packages = new Set(
    loaded.filter((name) => !name.startsWith(".") && !isBuiltin(name)).map((name) => name.split("/")[0]),
  );
  expect([...packages].sort()).toEqual(Object.keys(dependencies));
});
