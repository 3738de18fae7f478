import type { Network } from '../../../engine/chess/network/network-file.ts';
import type { EngineOptions } from '../../uci/client.ts';
import { DataWriter } from '../data/data-file.ts';
import type { LabelledPosition } from '../data/record.ts';
import { Random } from '../random.ts';
import { Pilot } from './pilot.ts';
import { playSearchedGame } from './searched-game.ts';
import { chooseStart } from './starts.ts';
import { Teacher } from './teacher.ts';
import { MAX_CHILDREN, playWideGame, type Question, readAnswer } from './wide-game.ts';

export interface LabellingJob {
  readonly out: string;
  readonly engine: string;
  readonly engineOptions: EngineOptions;
  readonly starts: readonly string[];
  /** The job is done when the file holds this many, those of earlier runs included. */
  readonly positions: number;
  /** What follows `go` in searched games. */
  readonly limit: string;
  /** The share of games that are wide rather than searched. */
  readonly wideShare: number;
  /** It picks the moves of wide games, but gives no labels. */
  readonly pilotNetwork: Network;
  readonly concurrency: number;
  /** How many searches of wide games an engine is sent at once. */
  readonly queue: number;
  readonly seed: number;
}

export interface LabellingProgress {
  readonly positions: number;
  readonly games: number;
  /** Positions from this run alone. */
  readonly added: number;
}

/** So many games in a row without a label mean that the engine reports no scores. */
const MAX_EMPTY_GAMES = 200;

/** Plays games until the file is full or `signal` aborts; searches under way are finished. */
export async function labelPositions(
  job: LabellingJob,
  onProgress: (progress: LabellingProgress) => void,
  signal?: AbortSignal,
): Promise<LabellingProgress> {
  const teachers: Teacher[] = [];
  let writer: DataWriter | undefined;
  try {
    while (teachers.length < job.concurrency)
      teachers.push(await Teacher.start(job.engine, job.engineOptions, job.queue));
    if (job.wideShare > 0 && !teachers[0].engine.hasOption('MultiPV')) {
      throw new Error(`${teachers[0].engine.name} has no MultiPV option, which wide games need: use --wide-share 0`);
    }
    writer = new DataWriter(job.out, teachers[0].engine.name);
    return await playGames(job, teachers, writer, onProgress, signal);
  } finally {
    await Promise.all(teachers.map((teacher: Teacher): Promise<void> => teacher.engine.quit()));
    writer?.close();
  }
}

async function playGames(
  job: LabellingJob,
  teachers: readonly Teacher[],
  writer: DataWriter,
  onProgress: (progress: LabellingProgress) => void,
  signal?: AbortSignal,
): Promise<LabellingProgress> {
  const inherited = writer.records;
  const progress = (): LabellingProgress => ({
    positions: writer.records,
    games: writer.games,
    added: writer.records - inherited,
  });
  const pilot = new Pilot(job.pilotNetwork);
  let started = 0;
  let emptyGames = 0;
  const record = (teacher: Teacher, positions: LabelledPosition[]): void => {
    emptyGames = positions.length === 0 ? emptyGames + 1 : 0;
    if (emptyGames >= MAX_EMPTY_GAMES) throw new Error(`${teacher.engine.name} reports no scores`);
    writer.appendGame(positions);
    onProgress(progress());
  };
  const keepPlaying = async (teacher: Teacher): Promise<void> => {
    let waiting: Question[][] = [];
    let questionCount = 0;
    while (writer.records < job.positions && !signal?.aborted) {
      // Seeding with the size of the file keeps a resumed run from playing the same games again.
      const random = new Random(job.seed, inherited, started++);
      const board = chooseStart(job.starts, teacher.chess960, random);
      if (!random.chance(job.wideShare)) {
        record(teacher, await playSearchedGame(teacher, board, job.limit, random));
        continue;
      }
      const questions = playWideGame(teacher, pilot, board, random);
      waiting.push(questions);
      questionCount += questions.length;
      if (questionCount < teacher.queue) continue;
      for (const positions of await labelWideGames(teacher, waiting)) record(teacher, positions);
      waiting = [];
      questionCount = 0;
    }
  };
  await Promise.all(teachers.map(keepPlaying));
  return progress();
}

async function labelWideGames(teacher: Teacher, games: readonly Question[][]): Promise<LabelledPosition[][]> {
  const answers = await teacher.search(games.flat(), MAX_CHILDREN);
  let answered = 0;
  return games.map((questions: Question[]): LabelledPosition[] =>
    questions.flatMap((question: Question): LabelledPosition[] => readAnswer(question, answers[answered++].infoLines)),
  );
}
