/** An explanation as a LaTeX document, with its derivations in mathpartir. It compiles with pdflatex. */
import type { Derivation, Explanation, Marked, Section } from "../../explain/explanation.js";
import { printable } from "../terminal.js";
import {
  type Block,
  blocksOf,
  diagnosticTitle,
  equationText,
  leftOut,
  looseDiagnostics,
  splitCode,
  stepText,
  titleOf,
} from "./blocks.js";

const preamble = String.raw`\documentclass[11pt]{article}
\usepackage[utf8]{inputenc}
\usepackage[T1]{fontenc}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\usepackage[margin=2cm]{geometry}
\usepackage{amsmath,amssymb,graphicx,mathpartir,longtable,array}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.5ex}
\raggedright
\frenchspacing
\newcommand{\fcheading}[1]{\par\vskip 0pt plus 5\baselineskip\penalty-200\vskip 0pt plus -5\baselineskip\smallskip\textbf{#1}\par\nobreak}
\newsavebox{\fcbox}
\newcommand{\fcfit}[1]{\sbox{\fcbox}{$#1$}\ifdim\wd\fcbox>\linewidth\resizebox{\linewidth}{!}{\usebox{\fcbox}}\else\usebox{\fcbox}\fi}
\newcolumntype{L}[1]{>{\raggedright\arraybackslash}p{#1\linewidth}}
\begin{document}
`;

const greek =
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau upsilon phi chi psi omega".split(
    " ",
  );
const symbols: Readonly<Record<string, string>> = {
  "…": "\\ldots",
  "⟹": "\\Longrightarrow",
  "→": "\\to",
  "⇒": "\\Rightarrow",
  "∀": "\\forall",
  "∼": "\\sim",
  "∘": "\\circ",
  "≈": "\\approx",
  "▷": "\\triangleright",
  "⊢": "\\vdash",
};

/** Every character that is not a letter, digit or space is set by its code, so none is a command or a ligature. */
function escaped(text: string): string {
  return printable(text).replace(/[^A-Za-z0-9 .():;=+]/gu, (char) => {
    const code = char.codePointAt(0) as number;
    const letter = greek[code - 0x3b1];
    if (char === "~") return "\\ensuremath{\\sim}";
    if (code < 0x7f) return `{\\char${code}}`;
    if (symbols[char] || (letter && letter !== "o")) return `\\ensuremath{${symbols[char] ?? `\\${letter}`}}`;
    return /[\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u00FF]/.test(char)
      ? char
      : `{\\scriptsize U+${code.toString(16).toUpperCase().padStart(4, "0")}}`;
  });
}

const code = (text: string): string => `\\texttt{${escaped(text)}}`;
const prose = (text: string): string =>
  splitCode(text)
    .map((piece, i) => (i % 2 === 1 ? code(piece) : escaped(piece)))
    .join("");

function markedCode([before, part, after]: Marked): string {
  // An underline is one box, so it is broken into words for the line to break.
  return (
    code(before) +
    part
      .split(/(?<= )/)
      .filter(Boolean)
      .map((word) => `\\underline{\\smash{${code(word)}}}`)
      .join("\\allowbreak") +
    code(after)
  );
}

/** About as many characters as fit on a line. */
const lineWidth = 88;
const mostPremisesInARow = 6;

class Derivations {
  /** Parts that were too wide to stay in their place. */
  private readonly parts: string[] = [];

  draw(root: Derivation): string {
    const whole = this.rule(root).tex;
    return [whole, ...this.parts].map((tex) => `\\smallskip\\centerline{\\fcfit{${tex}}}\\medskip`).join("\n");
  }

  private rule(derivation: Derivation): { tex: string; width: number; height: number } {
    const { rule, coercion, omitted } = derivation;
    const equation = equationText(derivation);
    const conclusion =
      coercion && coercion.length + equation.length < lineWidth - 20 ? `${coercion} : ${equation}` : equation;
    const premises = derivation.premises.map((premise) => this.rule(premise));
    const total = (): number => premises.reduce((sum, { width }) => sum + width + 3, 0);
    for (const premise of premises.toSorted((a, b) => b.width - a.width)) {
      if (total() + rule.length > lineWidth || premise.height > 6) Object.assign(premise, this.setAside(premise.tex));
    }
    const drawn = [
      ...premises.map(({ tex }) => tex),
      ...(omitted > 0 ? [`\\text{${leftOut(omitted, "judgement")}}`] : []),
    ];
    const above =
      drawn
        .map((tex, i) => (i === 0 ? tex : `${i % mostPremisesInARow === 0 ? "\\\\\\\\" : "\\\\"} ${tex}`))
        .join(" ") || " ";
    return {
      tex: `\\inferrule*[vskip=0pt,width=100cm,right=${rule}]{${above}}{\\text{${code(conclusion)}}}`,
      width: Math.max(total(), conclusion.length) + rule.length,
      height: 1 + Math.max(0, ...premises.map(({ height }) => height)),
    };
  }

  private setAside(tex: string): { tex: string; width: number; height: number } {
    const name = `\\mathcal{D}_{${this.parts.length + 1}}`;
    this.parts.push(`${name} = ${tex}`);
    return { tex: name, width: 3, height: 1 };
  }
}

function table(columns: string, rows: readonly (readonly string[])[]): string {
  return `{\\small\\setlength{\\LTpre}{4pt}\\setlength{\\LTpost}{0pt}\\begin{longtable}[l]{${columns}}\n${rows.map((row) => `${row.join(" & ")} \\\\`).join("\n")}\n\\end{longtable}}`;
}

function draw(block: Block): string {
  switch (block.tag) {
    case "heading":
      return `\\fcheading{${prose(block.text)}}`;
    case "prose":
    case "advice":
      return prose(block.text);
    case "code":
      return `{\\leftskip=1em ${code(block.text)}\\par}`;
    case "tree":
      return `{\\small ${new Derivations().draw(block.derivation)}}`;
    case "rows": {
      const hasRemarks = block.rows.some(({ remark }) => remark);
      const rows = block.rows.map(({ label, code, remark = "" }) => [
        escaped(label),
        markedCode(code),
        ...(hasRemarks ? [prose(remark)] : []),
      ]);
      return table(hasRemarks ? "rL{0.45}L{0.42}" : "rL{0.7}", rows);
    }
  }
}

function drawSection({ name, findings, omittedFindings, steps, omittedSteps }: Section): string[] {
  const stepRows = steps.map((step, i) => [String(i + 1), `\\textsc{${escaped(step.rule)}}`, code(stepText(step))]);
  return [
    `\\section*{${code(name)}}`,
    ...findings.flatMap((finding) => [
      `\\subsubsection*{Line ${finding.place.line}, ${prose(titleOf(finding))}}`,
      ...blocksOf(finding).map(draw),
    ]),
    ...(findings.length === 0 ? ["It needs no evidence."] : []),
    ...(omittedFindings > 0 ? [`${leftOut(omittedFindings, "finding")}.`] : []),
    ...(steps.length > 0 ? ["\\subsubsection*{The steps of the solver}", table("rlL{0.72}", stepRows)] : []),
    ...(omittedSteps > 0 ? [`${leftOut(omittedSteps, "step")}.`] : []),
  ];
}

export function explanationLatex(explanation: Explanation): string {
  const { path, sections, omittedSections } = explanation;
  const paragraphs = [
    `{\\Large Evidence in ${code(path)}}`,
    ...looseDiagnostics(explanation).map((diagnostic) => prose(diagnosticTitle(diagnostic))),
    ...sections.flatMap(drawSection),
    ...(omittedSections > 0 ? [`${leftOut(omittedSections, "declaration")}.`] : []),
  ];
  return `${preamble}${paragraphs.join("\n\n")}\n\\end{document}\n`;
}
