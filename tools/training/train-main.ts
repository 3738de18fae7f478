import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname } from 'node:path';
import { parseArgs } from 'node:util';
import { KING_BUCKET_COUNTS } from '../../engine/chess/network/features.ts';
import { checkLayers, type Network, readNetworkFile } from '../../engine/chess/network/network-file.ts';
import { interruptSignal, numberOption, requiredOption, runCommand } from './command.ts';
import type { Plan } from './train/plan.ts';
import { train } from './train/training.ts';

const HELP = `Usage: npm run train -- --out FILE.nnue [options] DATA-FILE...

Trains a network and quantises it. Run it again to resume from FILE.nnue.checkpoint.
Name a data file twice to give it twice the weight.

  --epochs X            passes over the data (default 10)
  --minutes X           a budget of time instead of epochs
  --from FILE.nnue      go on from this network
  --hidden N            hidden units for each player, a multiple of 64 (default 384)
  --king-buckets N      sets of inputs, chosen by where the king stands: 1, 4 or 8 (default 1, or as --from)
  --batch-size N        positions in a step (default 8192)
  --learning-rate X     its peak; it then falls in a straight line (default 0.002)
  --weight-decay X      (default 0.05)
  --sigmoid-scale X     centipawns; the loss is on sigmoid(score / X) (default 200)
  --result-share X      share of the game's result in the target, where known (default 0.1)
  --validation-share X  share of games held out (default 0.01)
  --threads N           (default: one for each core)
  --seed N              (default 1)`;

const OPTIONS = {
  out: { type: 'string' },
  epochs: { type: 'string' },
  minutes: { type: 'string' },
  from: { type: 'string' },
  hidden: { type: 'string' },
  'king-buckets': { type: 'string' },
  'batch-size': { type: 'string', default: '8192' },
  'learning-rate': { type: 'string', default: '0.002' },
  'weight-decay': { type: 'string', default: '0.05' },
  'sigmoid-scale': { type: 'string', default: '200' },
  'result-share': { type: 'string', default: '0.1' },
  'validation-share': { type: 'string', default: '0.01' },
  threads: { type: 'string', default: String(availableParallelism()) },
  seed: { type: 'string', default: '1' },
  help: { type: 'boolean', short: 'h' },
} as const;

const DEFAULT_EPOCHS = '10';
const DEFAULT_HIDDEN = 384;
const HIDDEN_STEP = 64;
const MAX_HIDDEN = 4096;
const MAX_THREADS = 256;
const MAX_BATCH_SIZE = 2 ** 20;
const SHORTEST_RUN = 0.001;
const POSITIONS_PER_REPORT = 2 ** 24;

function hiddenWidth(text: string | undefined, from: Network | undefined): number {
  if (text === undefined) return from?.hidden ?? DEFAULT_HIDDEN;
  const hidden = numberOption('hidden', text, { min: HIDDEN_STEP, max: MAX_HIDDEN, whole: true });
  if (hidden % HIDDEN_STEP !== 0) throw new Error(`--hidden must be a multiple of ${HIDDEN_STEP}, not ${hidden}`);
  if (from && from.hidden !== hidden) throw new Error(`--hidden is ${hidden}, but --from has ${from.hidden} units`);
  return hidden;
}

function kingBucketCount(text: string | undefined, from: Network | undefined): number {
  const inherited = from?.kingBuckets ?? 1;
  const count = text === undefined ? inherited : Number(text);
  if (!KING_BUCKET_COUNTS.includes(count)) {
    throw new Error(`--king-buckets must be one of ${KING_BUCKET_COUNTS.join(', ')}, not "${text}"`);
  }
  if (inherited > 1 && count !== inherited) throw new Error(`--king-buckets is ${count}, but --from has ${inherited}`);
  return count;
}

function runLength(epochs: string | undefined, minutes: string | undefined): Pick<Plan, 'length' | 'unit'> {
  if (epochs !== undefined && minutes !== undefined) throw new Error('give --epochs or --minutes, not both');
  const unit = minutes === undefined ? 'epochs' : 'minutes';
  return { unit, length: numberOption(unit, minutes ?? epochs ?? DEFAULT_EPOCHS, { min: SHORTEST_RUN }) };
}

/** Checked first, since a mistake here would otherwise show only at the end, or cost a data file. */
function checkOutput(out: string): string {
  if (!out.endsWith('.nnue')) throw new Error(`--out must end in .nnue, and "${out}" does not`);
  if (!existsSync(dirname(out))) throw new Error(`--out: the folder ${dirname(out)} does not exist`);
  return out;
}

async function main(): Promise<void> {
  const { values, positionals: dataFiles } = parseArgs({ options: OPTIONS, allowPositionals: true });
  if (values.help) return console.log(HELP);
  const out = checkOutput(requiredOption('out', values.out));
  if (dataFiles.length === 0) throw new Error('name at least one data file; see --help');
  const from = values.from === undefined ? undefined : readNetworkFile(values.from);
  const plan: Plan = {
    ...runLength(values.epochs, values.minutes),
    hidden: hiddenWidth(values.hidden, from),
    kingBuckets: kingBucketCount(values['king-buckets'], from),
    batchSize: numberOption('batch-size', values['batch-size'], { min: 1, max: MAX_BATCH_SIZE, whole: true }),
    learningRate: numberOption('learning-rate', values['learning-rate'], { min: 0, max: 1 }),
    weightDecay: numberOption('weight-decay', values['weight-decay'], { min: 0, max: 1 }),
    sigmoidScale: numberOption('sigmoid-scale', values['sigmoid-scale'], { min: 1 }),
    resultShare: numberOption('result-share', values['result-share'], { min: 0, max: 1 }),
    validationShare: numberOption('validation-share', values['validation-share'], { min: 0, max: 0.5 }),
    seed: numberOption('seed', values.seed, { min: 0, whole: true }),
  };
  checkLayers(plan);
  const threads = numberOption('threads', values.threads, { min: 1, max: MAX_THREADS, whole: true });
  const reportInterval = Math.ceil(POSITIONS_PER_REPORT / plan.batchSize);
  const finished = await train({ dataFiles, out, from, plan, threads, reportInterval }, console.log, interruptSignal());
  if (!finished) console.log('stopped; run the same command to resume');
}

await runCommand(main);
