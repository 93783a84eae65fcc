/** Shows the service's answers, in the views of `explain`. */
import { count } from "../../core/problem.js";
import type { Action, Hover, Marker, Verdict } from "../../editor/protocol.js";
import { diagnosticTitle, leftOut } from "../../report/explanation/blocks.js";
import { draw, findingHtml, stepper } from "../../report/explanation/html.js";
import { prose } from "../../report/explanation/html-page.js";
import type { Focus } from "../service.js";
import type { Editor } from "./editor.js";
import { button, byId, element, note, view } from "./elements.js";
import { highlighted } from "./highlighting.js";

const mostProblems = 100;

export function showStatus(status: string, detail: string): void {
  Object.assign(byId("status"), { className: `badge ${status}`, textContent: status });
  byId("detail").textContent = detail;
}

export function messageView(diagnostic: Pick<Marker, "severity" | "code" | "rule" | "message">): HTMLElement {
  const notes = diagnostic.message.split("\n").slice(1);
  const lines = notes.map((each) => element("div", "quiet", view("span", prose(each))));
  return element(
    "div",
    "message",
    element("div", diagnostic.severity, view("span", prose(diagnosticTitle(diagnostic)))),
    ...lines,
  );
}

export function hoverView({ blocks }: Hover): HTMLElement {
  return element("div", "hover", view("div", blocks.map(draw).join("")));
}

function actionButton(editor: Editor, action: Action): HTMLElement {
  return button("action", view("span", prose(action.title)), editor.applying(action));
}

/** `path` is the program's, and not a prelude's. */
export function showVerdict(editor: Editor, path: string, { status, markers, coercionsVerified }: Verdict): void {
  const errors = markers.filter(({ severity }) => severity === "error").length;
  showStatus(
    status,
    status === "ok" ? `Lint verified ${count(coercionsVerified, "coercion")}` : count(errors, "error"),
  );
  editor.mark(markers);
  const link = ({ range: { start } }: Pick<Marker, "range">): HTMLElement =>
    button("line", `line ${start.line + 1}`, () => editor.goTo(start));
  const items = markers.slice(0, mostProblems).map((marker) => {
    const related = marker.related.map((each) =>
      element(
        "div",
        "quiet",
        view("span", prose(each.label)),
        ": ",
        each.path === path ? link(each) : `${each.path}, line ${each.range.start.line + 1}`,
      ),
    );
    return element(
      "li",
      "",
      link(marker),
      element("div", "", messageView(marker), ...related, ...(marker.fix ? [actionButton(editor, marker.fix)] : [])),
    );
  });
  if (markers.length > items.length)
    items.push(element("li", "quiet", `… ${leftOut(markers.length - items.length, "problem")}.`));
  byId("problems").replaceChildren(...items);
}

export function showFocus(
  editor: Editor,
  focus: Focus | undefined,
  hover: Hover | undefined,
  actions: readonly Action[],
): void {
  editor.highlight(focus?.range);
  const nothing = (): HTMLElement => note("Put the cursor in a declaration.");
  const explicit = focus?.explicit.map(highlighted) ?? [];
  byId("cursor").replaceChildren(...(hover ? [hoverView(hover)] : []));
  byId("explicit").replaceChildren(
    ...(!focus
      ? [nothing()]
      : explicit.length > 0
        ? explicit
        : [note("It has no explicit form, because of an error.")]),
  );
  if (!focus) {
    for (const id of ["proof", "solver"]) byId(id).replaceChildren(nothing());
    return;
  }
  const { section } = focus;
  const findings = section.findings.map((finding) => findingHtml(finding, section.name)).join("");
  const omitted = section.omittedFindings > 0 ? [note(`… ${leftOut(section.omittedFindings, "finding")}.`)] : [];
  byId("proof").replaceChildren(
    ...actions.map((action) => actionButton(editor, action)),
    findings ? element("article", "", view("div", findings)) : note(`No evidence is needed in ${section.name}.`),
    ...omitted,
  );
  byId("solver").replaceChildren(view("div", stepper(section)));
}
