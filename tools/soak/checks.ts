// What counts as a fault. Each check returns a description of every one that it finds.
import type { Transcript } from './driver.ts';
import type { LineJudge } from './line-judge.ts';
import type { Search } from './script.ts';

/** What a block of searches came to. */
export interface BlockResult {
  threads: number;
  searches: number;
  /** The searches that no clock or early stop could cut short, and how many of them finished no iteration. */
  unhurried: number;
  shallow: number;
  shortNodesPerSecond: number;
  longNodesPerSecond: number;
  /** Resident megabytes halfway and at the end. Empty where they cannot be read. */
  memoryMb: number[];
}

const MAX_SHALLOW_SHARE = 0.02;
/** Heaps and compiled code swell and shrink by this much without any leak. */
const MEMORY_SLACK_MB = 64;
const MEMORY_SLACK_SHARE = 0.15;

export function errorsIn(lines: readonly string[]): string[] {
  return lines.filter((line: string): boolean => line.startsWith('info string ERROR'));
}

export function searchFaults({ fen, limits }: Search, { lines, wasReleased }: Transcript, judge: LineJudge): string[] {
  const faults = errorsIn(lines);
  const answers = lines.filter((line: string): boolean => line.startsWith('bestmove'));
  if (answers.length !== 1) faults.push(`${answers.length} bestmove lines`);
  if (/infinite|ponder/.test(limits) && !wasReleased) faults.push('bestmove came before stop or ponderhit');
  const [, best = '', , ...reply] = answers[0].split(' ');
  if (!judge.isLegal(fen, [best, ...reply])) faults.push(`illegal move: ${answers[0]}`);
  for (const line of lines) {
    // Not `parseInfo`, which would end the line quietly at a garbled move.
    const pv = /^info depth .* pv (.+)/.exec(line)?.[1];
    if (pv !== undefined && !judge.isLegal(fen, pv.split(' '))) faults.push(`illegal PV: ${pv}`);
  }
  return faults;
}

/** `first` is the earliest block with the same number of threads, which may be this one. */
export function blockFaults(block: BlockResult, first: BlockResult): string[] {
  const faults: string[] = [];
  if (block.shallow > block.unhurried * MAX_SHALLOW_SHARE) {
    faults.push(`${block.shallow} of ${block.unhurried} searches did not reach depth 1`);
  }
  if (block.memoryMb.length === 0) return faults;
  const [halfway, end] = block.memoryMb;
  const earlier: [string, number][] = [
    ['halfway through the block', halfway],
    ['in the first round', Math.max(...first.memoryMb)],
  ];
  for (const [when, megabytes] of earlier) {
    if (end <= megabytes * (1 + MEMORY_SLACK_SHARE) + MEMORY_SLACK_MB) continue;
    faults.push(`memory grew from ${megabytes.toFixed(0)} MB ${when} to ${end.toFixed(0)} MB`);
  }
  return faults;
}
