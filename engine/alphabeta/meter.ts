// Accounts for the time that a worker does not spend searching.

export const SPLIT = 0;
export const JOIN = 1;
export const VISIT = 2;
export const ABORT = 3;
export const IDLE = 4;

export interface Meter {
  start(): void;
  /** Books the time since `start`. `record` is the shared node whose lock was held, or zero. */
  book(kind: number, record: number): void;
}

/** An account has a count and a time in milliseconds for each kind of overhead. */
export function addToAccount(account: Float64Array, kind: number, milliseconds: number): void {
  account[2 * kind]++;
  account[2 * kind + 1] += milliseconds;
}

export class RealMeter implements Meter {
  private readonly account: Float64Array;
  private startedAt = performance.now();

  constructor(account: Float64Array) {
    this.account = account;
  }

  start(): void {
    this.startedAt = performance.now();
  }

  book(kind: number): void {
    addToAccount(this.account, kind, performance.now() - this.startedAt);
  }
}
