/**
 * For each offset in a text whose accents were composed, the offset in the text as it was saved. Both decompose to the
 * same characters, so two offsets match when as many of those lie before each.
 */
export function savedOffsets(composed: string, saved: string): Uint32Array {
  const offsets = new Uint32Array(composed.length + 1);
  const savedChars = saved[Symbol.iterator]();
  let [offset, savedOffset, lead] = [0, 0, 0];
  for (const char of composed) {
    for (lead += decomposedLength(char); lead > 0; ) {
      const savedChar = savedChars.next().value ?? " ";
      lead -= decomposedLength(savedChar);
      savedOffset += savedChar.length;
    }
    offsets.fill(savedOffset, offset + 1, offset + 1 + char.length);
    offset += char.length;
  }
  return offsets;
}

function decomposedLength(char: string): number {
  return char < "\xC0" ? 1 : char.normalize("NFD").length;
}
