import type { TimeControl } from './limits.ts';

/** One side's clock in one game. */
export class Clock {
  readonly control: TimeControl;
  remainingMs: number;
  private movesMade = 0;

  constructor(control: TimeControl) {
    this.control = control;
    this.remainingMs = control.baseMs;
  }

  get movesToGo(): number | undefined {
    const period = this.control.movesPerPeriod;
    return period === undefined ? undefined : period - (this.movesMade % period);
  }

  /** Charges a move and returns by how much it overran the clock. The increment comes too late to pay for it. */
  charge(elapsedMs: number): number {
    const overrunMs = Math.max(0, elapsedMs - this.remainingMs);
    const newPeriodMs = this.movesToGo === 1 ? this.control.baseMs : 0;
    this.remainingMs = Math.max(0, this.remainingMs - elapsedMs) + this.control.incrementMs + newPeriodMs;
    this.movesMade++;
    return overrunMs;
  }
}
