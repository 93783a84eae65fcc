/** Escapes text for HTML and XML, in content and in attributes. Characters that XML forbids are shown by their code. */
export function escapeMarkup(text: string): string {
  return text.toWellFormed().replace(/[&<>"']|[^\P{Cc}\t\n]|[\uFFFE\uFFFF]/gu, (char) => {
    const code = char.charCodeAt(0);
    return /[&<>"']/.test(char) ? `&#${code};` : `\\x${code.toString(16).padStart(2, "0")}`;
  });
}
