import { closeSync, existsSync, openSync, realpathSync, unlinkSync, writeFileSync } from 'node:fs';
import { measureSpeedup } from '../../../engine/index.ts';
import { writeLine } from '../../stdio.ts';
import { causeOf, InputError } from '../../text.ts';
import type { SpeedupInvocation } from '../arguments.ts';
import { drawChart } from './chart.ts';
import { Progress } from './progress.ts';
import { createReport } from './report.ts';
import { formatTable } from './table.ts';

export async function runSpeedup({ plan, json, chartPath }: SpeedupInvocation): Promise<void> {
  if (chartPath !== undefined) checkWritable(chartPath);
  const progress = new Progress(process.stderr);
  const onProgress = (done: number, total: number): void => progress.show(done, total);
  const result = await measureSpeedup(plan, { onProgress }).finally((): void => progress.clear());
  const report = createReport(plan, result);
  writeLine(json ? JSON.stringify(report, null, 2) : formatTable(report));
  if (chartPath !== undefined) writeFileSync(chartPath, drawChart(report));
}

/** Leaves no trace, so that an interrupted run neither spoils an old chart nor leaves an empty one. */
function checkWritable(path: string): void {
  try {
    const existed = existsSync(path);
    closeSync(openSync(path, 'a'));
    if (!existed) unlinkSync(realpathSync(path));
  } catch (error) {
    throw new InputError(`cannot write the chart: ${causeOf(error)}`);
  }
}
