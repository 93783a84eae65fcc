/** What a run says when it fails, whichever way it evaluates. */

export const undefinedIsEvaluated = "`undefined` is evaluated";
export const longestMessage = 10_000;

export function errorMessage(text: string): string {
  return text.length > longestMessage ? `${text.slice(0, longestMessage)}…` : text || "`error` is called";
}

export function unknownExtern(name: string): string {
  return `\`${name}\` is \`extern\`, and fclint has no meaning for it`;
}

export function noMatch(shown: string | undefined): string {
  return `no alternative matches ${shown ? `\`${shown}\`` : "this value"}`;
}

export function needsItself(name: string | undefined): string {
  return `${name === undefined ? "this" : `\`${name}\``} needs its own value`;
}

export function tooManySteps(limit: number): string {
  return `this takes more than ${limit} steps; \`--max-steps\` raises the limit`;
}

export function tooLong(seconds: number): string {
  return `this runs for longer than ${seconds} s`;
}
