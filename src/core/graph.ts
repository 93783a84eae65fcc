interface Visit {
  readonly position: number;
  /** When the search reached it, or -1. */
  order: number;
  lowest: number;
  isOpen: boolean;
}

/**
 * Strongly connected components, each after those that it depends on (Tarjan's algorithm, without recursion). Every
 * dependency must be one of `vertices`.
 */
export function components<Vertex>(
  vertices: readonly Vertex[],
  dependencies: (vertex: Vertex) => readonly Vertex[],
): Vertex[][] {
  const visits = new Map<Vertex, Visit>();
  vertices.forEach((vertex, position) => {
    visits.set(vertex, { position, order: -1, lowest: -1, isOpen: false });
  });
  const visitOf = (vertex: Vertex): Visit => visits.get(vertex) as Visit;
  const open: Vertex[] = [];
  const found: Vertex[][] = [];
  const path: { visit: Visit; height: number; needs: readonly Vertex[]; next: number }[] = [];
  let entered = 0;
  const enter = (vertex: Vertex): void => {
    const visit = visitOf(vertex);
    visit.order = visit.lowest = entered++;
    const needs = dependencies(vertex);
    visit.isOpen = needs.length > 0;
    if (visit.isOpen) path.push({ visit, height: open.push(vertex) - 1, needs, next: 0 });
    else found.push([vertex]);
  };
  for (const root of vertices) {
    if (visitOf(root).order < 0) enter(root);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const { visit, needs } = top;
      if (top.next < needs.length) {
        const seen = visitOf(needs[top.next++]);
        if (seen.order < 0) enter(needs[top.next - 1]);
        else if (seen.isOpen) visit.lowest = Math.min(visit.lowest, seen.order);
        continue;
      }
      path.pop();
      const parent = path.at(-1)?.visit;
      if (parent) parent.lowest = Math.min(parent.lowest, visit.lowest);
      if (visit.lowest < visit.order) continue;
      const component = open.splice(top.height);
      for (const vertex of component) visitOf(vertex).isOpen = false;
      found.push(component.sort((a, b) => visitOf(a).position - visitOf(b).position));
    }
  }
  return found;
}
