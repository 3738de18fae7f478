// The training loop, from data files to a network file.
import { existsSync } from 'node:fs';
import { setImmediate as letSignalsIn } from 'node:timers/promises';
import { encodeNetwork, type Network } from '../../../engine/chess/network/network-file.ts';
import type { NativeTrainer } from '../../../native/trainer/index.ts';
import { writeAtomically } from '../../build/write-atomically.ts';
import { formatCount } from '../command.ts';
import type { DataFile } from '../data/data-file.ts';
import { Random } from '../random.ts';
import { type Checkpoint, readCheckpoint, writeCheckpoint } from './checkpoint.ts';
import { type Dataset, loadDataset } from './dataset.ts';
import { compareWithFloats } from './integer-check.ts';
import { createTrainer, randomState } from './model.ts';
import { fractionDone, learningRateAt, type Plan } from './plan.ts';
import { dequantise, quantise } from './quantise.ts';
import { fillShuffled } from './shuffle.ts';

export interface TrainingJob {
  readonly dataFiles: readonly string[];
  readonly out: string;
  /** A network to go on from, instead of random weights. */
  readonly from?: Network;
  readonly plan: Plan;
  readonly threads: number;
  /** Steps between one report and checkpoint and the next. */
  readonly reportInterval: number;
}

type Log = (line: string) => void;

const CHECKED_POSITIONS = 10_000;
/** Rounding costs a few centipawns. Much more means that the trainer and the engine compute different things. */
const MAX_MEAN_DISAGREEMENT = 20;
const LOSS_DIGITS = 6;

export const checkpointPath = (out: string): string => `${out}.checkpoint`;

/** Resumes from the checkpoint beside `job.out` if there is one. Returns false if `signal` stopped it early. */
export async function train(job: TrainingJob, log: Log, signal?: AbortSignal): Promise<boolean> {
  const run = existsSync(checkpointPath(job.out)) ? resumedRun(job) : newRun(job);
  const data = loadDataset(job.dataFiles, job.plan.validationShare);
  const trainer = createTrainer(job.plan, job.threads);
  trainer.load(run.state);
  log(`${formatCount(data.trainingCount)} positions to train on, ${formatCount(data.validation.length)} held out`);
  log(`${trainer.kernel} kernel, ${job.threads} thread(s), from step ${formatCount(run.progress.steps)}`);

  while (fractionDone(job.plan, run.progress, data.trainingCount) < 1) {
    if (signal?.aborted) return false;
    const report = await trainUntilReport(job, run, trainer, data, signal);
    trainer.save(run.state);
    writeCheckpoint(checkpointPath(job.out), run);
    log(report);
  }
  exportNetwork(job, run, trainer, data, log);
  return true;
}

function newRun({ plan, from }: TrainingJob): Checkpoint {
  const state = from ? dequantise(from, plan.kingBuckets) : randomState(plan, new Random(plan.seed));
  return { plan, progress: { steps: 0, seconds: 0 }, ancestor: from?.description, state };
}

function resumedRun({ plan, out, from }: TrainingJob): Checkpoint {
  const path = checkpointPath(out);
  const run = readCheckpoint(path);
  const changes = (Object.keys(plan) as (keyof Plan)[])
    .filter((name: keyof Plan): boolean => plan[name] !== run.plan[name])
    .map((name: keyof Plan): string => `${name} ${run.plan[name]}, not ${plan[name]}`);
  if (from && from.description !== run.ancestor) changes.push('other first weights');
  if (changes.length === 0) return run;
  throw new Error(`${path} is from a run with ${changes.join('; ')}: repeat its options, delete it or change --out`);
}

async function trainUntilReport(
  { plan, reportInterval }: TrainingJob,
  { progress }: Checkpoint,
  trainer: NativeTrainer,
  data: Dataset,
  signal?: AbortSignal,
): Promise<string> {
  const before = { ...progress };
  const startedAt = performance.now();
  const done = (): number => fractionDone(plan, progress, data.trainingCount);
  const batch = new Uint32Array(plan.batchSize);
  let lossSum = 0;
  do {
    fillShuffled(batch, progress.steps * plan.batchSize, data.trainingCount, plan.seed);
    const step = progress.steps + 1;
    lossSum += trainer.learn(data.records, batch, learningRateAt(plan, step, done()), step);
    progress.steps = step;
    progress.seconds = before.seconds + (performance.now() - startedAt) / 1000;
    await letSignalsIn();
  } while (progress.steps % reportInterval !== 0 && done() < 1 && !signal?.aborted);

  const steps = progress.steps - before.steps;
  const validationLoss = data.validation.length > 0 ? trainer.evaluate(data.records, data.validation) : undefined;
  return [
    `${(100 * done()).toFixed(1)}%`,
    `epoch ${((progress.steps * plan.batchSize) / data.trainingCount).toFixed(2)}`,
    `loss ${(lossSum / steps).toFixed(LOSS_DIGITS)}`,
    `validation ${validationLoss?.toFixed(LOSS_DIGITS) ?? 'none'}`,
    `${formatCount((steps * plan.batchSize) / (progress.seconds - before.seconds))} positions a second`,
  ].join(', ');
}

function exportNetwork(job: TrainingJob, run: Checkpoint, trainer: NativeTrainer, data: Dataset, log: Log): void {
  const origin = describeData(data);
  const network = quantise(run.state, job.plan, run.ancestor ? `${run.ancestor} Then: ${origin}` : origin);
  const sample = new Uint32Array(Math.min(CHECKED_POSITIONS, data.trainingCount));
  fillShuffled(sample, 0, data.trainingCount, job.plan.seed);
  const { mean, worst } = compareWithFloats(network, trainer, data.records, sample);
  const disagreement = `the integer kernel differs from the floats by ${mean.toFixed(1)} cp on average`;
  if (!(mean <= MAX_MEAN_DISAGREEMENT)) throw new Error(`${disagreement}; only the checkpoint was written`);
  writeAtomically(job.out, encodeNetwork(network));
  log(`wrote ${job.out}; ${disagreement}, ${worst.toFixed(0)} at worst`);
}

function describeData({ files }: Dataset): string {
  const positions = files.reduce((sum: number, file: DataFile): number => sum + file.records, 0);
  const labellers = new Set(files.map((file: DataFile): string => file.labeller));
  return `Trained on a set of ${formatCount(positions)} positions labelled by ${[...labellers].join(' and ')}.`;
}
