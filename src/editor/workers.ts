/** Runs requests on threads that can be stopped, so that one which is slow or never ends holds up no other. */

/** What a thread says. It is `ready` once, and then ends each request with a `result` or a `failure`. */
export type Reply = { ready: true } | { progress: unknown } | { result: unknown } | { failure: string };

export interface Request {
  readonly method: string;
  readonly args: readonly unknown[];
}

export interface Thread {
  send(request: Request): void;
  stop(): void;
}

export type StartThread = (onReply: (reply: Reply) => void, onCrash: (error: Error) => void) => Thread;

type Methods<Api> = { [Name in keyof Api]: (...args: never[]) => unknown };

/** The thread's side. Returns what it is to call with each request. */
export function serve<Api extends Methods<Api>>(api: Api, reply: (reply: Reply) => void): (request: Request) => void {
  reply({ ready: true });
  return ({ method, args }) => {
    try {
      reply({ result: api[method as keyof Api](...(args as never[])) });
    } catch (thrown) {
      reply({ failure: thrown instanceof Error ? thrown.message : String(thrown) });
    }
  };
}

/** It has the code that Node gives to what a time limit has aborted. */
export class TimedOut extends Error {
  readonly code = "ABORT_ERR";
}

/** In milliseconds. Work that is no longer wanted gets this long to end by itself, which keeps its thread warm. */
const patience = 400;
const mostThreads = 8;

interface Job extends Request {
  readonly signal: AbortSignal | undefined;
  readonly onProgress: ((progress: never) => void) | undefined;
  readonly resolve: (result: never) => void;
  readonly reject: (reason: unknown) => void;
}

interface Seat {
  readonly thread: Thread;
  state: "starting" | "idle" | "busy" | "slow";
  job: Job | undefined;
  timers: ReturnType<typeof setTimeout>[];
}

export class Workers<Api extends Methods<Api>> {
  private seats: Seat[] = [];
  private waiting: Job[] = [];

  /** `timeout` is in seconds. */
  constructor(
    private readonly start: StartThread,
    private readonly timeout: number,
  ) {}

  /** Rejects at once when the signal aborts, with `TimedOut` at the limit, and with the error if the thread fails. */
  ask<Name extends keyof Api & string>(
    method: Name,
    args: Parameters<Api[Name]>,
    signal?: AbortSignal,
    onProgress?: Job["onProgress"],
  ): Promise<ReturnType<Api[Name]>> {
    let abandon = (): void => {};
    return new Promise<ReturnType<Api[Name]>>((resolve, reject) => {
      signal?.throwIfAborted();
      abandon = () => {
        reject(signal?.reason);
        this.dispatch();
      };
      signal?.addEventListener("abort", abandon);
      this.waiting.push({ method, args, signal, onProgress, resolve, reject });
      this.dispatch();
    }).finally(() => signal?.removeEventListener("abort", abandon));
  }

  private dispatch(): void {
    this.waiting = this.waiting.filter(({ signal }) => !signal?.aborted);
    for (const seat of this.seats) if (seat.state === "slow" && seat.job?.signal?.aborted) this.dismiss(seat);
    for (const seat of this.seats) {
      const job = seat.state === "idle" && this.waiting.shift();
      if (job) this.assign(seat, job);
    }
    for (const spare of this.seats.filter(({ state }) => state === "idle").slice(1)) this.dismiss(spare);
    const isStuck = this.seats.every(({ state }) => state === "slow");
    if (this.waiting.length > 0 && isStuck && this.seats.length < mostThreads) this.addSeat();
  }

  private assign(seat: Seat, job: Job): void {
    const turnSlow = (): void => {
      seat.state = "slow";
      this.dispatch();
    };
    const limit = Math.min(this.timeout * 1000, 2 ** 31 - 1);
    seat.state = "busy";
    seat.job = job;
    seat.timers = [setTimeout(turnSlow, patience), setTimeout(() => this.fail(seat, new TimedOut()), limit)];
    seat.thread.send({ method: job.method, args: job.args });
  }

  private addSeat(): void {
    const thread = this.start(
      (reply) => this.seats.includes(seat) && this.hear(seat, reply),
      (error) => this.seats.includes(seat) && this.fail(seat, error),
    );
    const seat: Seat = { thread, state: "starting", job: undefined, timers: [] };
    this.seats.push(seat);
  }

  private hear(seat: Seat, reply: Reply): void {
    const { job } = seat;
    if ("progress" in reply) {
      if (!job?.signal?.aborted) job?.onProgress?.(reply.progress as never);
      return;
    }
    if ("result" in reply) job?.resolve(reply.result as never);
    if ("failure" in reply) job?.reject(new Error(reply.failure));
    seat.timers.forEach(clearTimeout);
    seat.state = "idle";
    seat.job = undefined;
    this.dispatch();
  }

  /** A thread that cannot start costs the request that it was for, so that starting is not tried without end. */
  private fail(seat: Seat, error: Error): void {
    (seat.state === "starting" ? this.waiting.shift() : seat.job)?.reject(error);
    this.dismiss(seat);
    this.dispatch();
  }

  private dismiss(seat: Seat): void {
    seat.timers.forEach(clearTimeout);
    seat.thread.stop();
    this.seats = this.seats.filter((each) => each !== seat);
  }
}
