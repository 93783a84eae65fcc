/** What a program writes, handed on in pieces and kept within its limit. */
import { Problem } from "../core/problem.js";
import { nowhere } from "../core/span.js";

const largestPiece = 2 ** 16;

export class Output {
  private pending = "";
  private length = 0;

  constructor(
    private readonly receive: (text: string) => void,
    private readonly limit: number,
  ) {}

  write(text: string): void {
    const room = this.limit - this.length;
    this.pending += text.length > room ? text.slice(0, room) : text;
    this.length += text.length;
    if (text.length > room) throw new Problem("limit", nowhere, `this writes more than ${this.limit} characters`);
    if (this.pending.length >= largestPiece) this.flush();
  }

  flush(): void {
    const text = this.pending;
    this.pending = "";
    if (text) this.receive(text);
  }
}
