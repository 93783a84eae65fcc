/** A program in the fragment of the page's address, which browsers send to no server: `#fc=`, then deflate in base64url. */
import type { Language } from "../../pipeline/options.js";
import type { Program } from "../setup.js";

/** In bytes. A short link could otherwise unpack to fill the memory. */
const largestProgram = 2 ** 21;

export async function fragmentFor({ text, language }: Program): Promise<string> {
  const packed = new Blob([text]).stream().pipeThrough(new CompressionStream("deflate-raw"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `#${language}=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** Nothing for a fragment that is no program. Throws, with words for the reader, if it is a damaged one. */
export async function programIn(fragment: string): Promise<Program | undefined> {
  const [, language, encoded] = /^#(fc|haskell|json)=(.*)$/s.exec(fragment) ?? [];
  if (!language) return undefined;
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  try {
    const bytes = Uint8Array.from(atob(encoded.replaceAll("-", "+").replaceAll("_", "/")), (char) =>
      char.charCodeAt(0),
    );
    const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate-raw")).getReader();
    for (let read = await reader.read(); !read.done && size <= largestProgram; read = await reader.read()) {
      pieces.push(read.value);
      size += read.value.length;
    }
  } catch {
    throw new Error("The program in this link is damaged. Part of the link may have been cut off.");
  }
  if (size > largestProgram) throw new Error("The program in this link is larger than 2 MB, so it was not opened.");
  return { text: await new Blob(pieces).text(), language: language as Language };
}
