import { nowhere, type Span } from "../../core/span.js";
import type { SourcePlace } from "../core/tree.js";

/** The translation has no text, so its spans number the places that GHC gave. */
export class Places {
  private readonly places: SourcePlace[] = [];

  spanOf(place: SourcePlace | null, otherwise: Span = nowhere): Span {
    if (place === null) return otherwise;
    const start = this.places.push(place) - 1;
    return { start, end: start };
  }

  placeOf({ start }: Span): SourcePlace | undefined {
    return this.places[start];
  }
}
