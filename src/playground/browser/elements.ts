/** The page's elements. Only the views of `src/report`, which escape what they are given, ever become markup. */

export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  return document.getElementById(id) as Found;
}

export function dataIn<Data>(id: string): Data {
  return JSON.parse(byId(id).textContent ?? "");
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: readonly (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

export function button(className: string, label: Node | string, onClick: () => void): HTMLButtonElement {
  return Object.assign(element("button", className, label), { type: "button", onclick: onClick });
}

export function view(tag: "div" | "span", markup: string): HTMLElement {
  return Object.assign(element(tag, ""), { innerHTML: markup });
}

export function note(text: string): HTMLElement {
  return element("p", "quiet", text);
}

export function showTab(name: string): void {
  for (const tab of document.querySelectorAll("[role=tab]")) {
    const panel = tab.getAttribute("aria-controls") as string;
    tab.setAttribute("aria-selected", String(panel === name));
    byId(panel).hidden = panel !== name;
  }
}
