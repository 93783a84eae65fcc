/** A half-open range of offsets. The sources of one run lie end to end, so an offset also names its file. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** The span of what is built in. */
export const nowhere: Span = { start: -1, end: -1 };

export function spanning(first: Span, last: Span): Span {
  return { start: first.start, end: last.end };
}

export function covers(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function isSameSpan(a: Span, b: Span): boolean {
  return a.start === b.start && a.end === b.end;
}
