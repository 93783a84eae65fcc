/** Strongly connected components, each after those that it depends on (Tarjan's algorithm, without recursion). */
export function components<Vertex>(
  vertices: readonly Vertex[],
  dependencies: (vertex: Vertex) => readonly Vertex[],
): Vertex[][] {
  const position = new Map(vertices.map((vertex, i) => [vertex, i]));
  const visits = new Map<Vertex, { order: number; lowest: number; isOpen: boolean }>();
  const open: Vertex[] = [];
  const found: Vertex[][] = [];
  for (const start of vertices) {
    if (visits.has(start)) continue;
    const enter = (vertex: Vertex) => {
      const visit = { order: visits.size, lowest: visits.size, isOpen: true };
      visits.set(vertex, visit);
      return { visit, height: open.push(vertex) - 1, remaining: dependencies(vertex).toReversed() };
    };
    const path = [enter(start)];
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const next = top.remaining.pop();
      const seen = next === undefined ? undefined : visits.get(next);
      if (seen) top.visit.lowest = Math.min(top.visit.lowest, seen.isOpen ? seen.order : top.visit.lowest);
      else if (next !== undefined) path.push(enter(next));
      else {
        path.pop();
        const parent = path.at(-1)?.visit;
        if (parent) parent.lowest = Math.min(parent.lowest, top.visit.lowest);
        if (top.visit.lowest < top.visit.order) continue;
        const component = open.splice(top.height);
        for (const vertex of component) (visits.get(vertex) as { isOpen: boolean }).isOpen = false;
        found.push(component.sort((a, b) => (position.get(a) ?? 0) - (position.get(b) ?? 0)));
      }
    }
  }
  return found;
}
