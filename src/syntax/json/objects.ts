/** Where each object of a JSON text begins and ends, in the order of their opening braces. */
export interface ObjectPlaces {
  readonly starts: readonly number[];
  readonly ends: readonly number[];
  /** How deeply objects nest. */
  readonly depth: number;
}

export function findObjects(text: string): ObjectPlaces {
  const [starts, ends, open]: number[][] = [[], [], []];
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 34) {
      for (at++; at < text.length && text.charCodeAt(at) !== 34; at++) if (text.charCodeAt(at) === 92) at++;
    } else if (code === 123) {
      depth = Math.max(depth, open.push(starts.push(at) - 1));
      ends.push(text.length);
    } else if (code === 125 && open.length > 0) ends[open.pop() as number] = at + 1;
  }
  return { starts, ends, depth };
}

/** JSON allows no non-breaking spaces between its tokens, but editors and web pages put them there. */
export function withPlainSpaces(text: string): string {
  return text.includes("\u00A0")
    ? text.replace(/"(?:[^"\\]+|\\.)*"?|\u00A0/gs, (match) => (match === "\u00A0" ? " " : match))
    : text;
}
