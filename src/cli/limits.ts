/** The limits that need a process to enforce. The others are in the library's options. */
export interface Limits {
  /** In MB of 2^20 bytes. */
  readonly maxSize: number;
  readonly maxMemory: number;
  /** In seconds. */
  readonly timeout: number;
}

export const defaultLimits: Limits = { maxSize: 64, maxMemory: 2048, timeout: 60 };

export const megabyte: number = 2 ** 20;
