import { EngineError, type UciEngine } from '../uci/client.ts';
import { lastInfoWith } from '../uci/info.ts';
import { type AdjudicationRules, Adjudicator } from './adjudication.ts';
import { ChessJudge } from './chess-judge.ts';
import { Clock } from './clock.ts';
import { FIXED_LIMIT_KEYS, type Limits } from './limits.ts';
import {
  BLACK,
  type Ending,
  type FaultKind,
  type GameRecord,
  type Opening,
  opponentOf,
  type PlayedMove,
  SIDE_NAMES,
  type Side,
  WHITE,
} from './record.ts';

export interface Player {
  engine: UciEngine;
  limits: Limits;
}

export interface GameRules extends AdjudicationRules {
  /** By how much a move may overrun the clock. */
  marginMs: number;
  /** How long to wait beyond an engine's time before calling it hung. */
  timeoutMs: number;
}

const UCI_SIDE_PREFIXES = ['w', 'b'];

/** One game between two running engines; `players` holds White, then Black. */
export class Game {
  private readonly players: readonly Player[];
  private readonly rules: GameRules;
  private readonly startFen: string;
  private readonly judge: ChessJudge;
  private readonly adjudicator: Adjudicator;
  private readonly clocks: (Clock | undefined)[];
  private readonly moves: PlayedMove[];

  constructor(players: readonly Player[], opening: Opening, rules: GameRules) {
    this.players = players;
    this.rules = rules;
    this.startFen = opening.fen;
    this.judge = new ChessJudge(opening.fen);
    this.adjudicator = new Adjudicator(rules);
    this.clocks = players.map(({ limits }) => limits.timeControl && new Clock(limits.timeControl));
    this.moves = opening.moves.map((move) => {
      const san = this.judge.play(move);
      if (san === undefined) throw new Error(`the opening move ${move} is illegal`);
      return { san };
    });
  }

  async play(): Promise<GameRecord> {
    let ending = this.judge.ending() ?? (await this.prepare(WHITE)) ?? (await this.prepare(BLACK));
    while (!ending) {
      const side = this.judge.sideToMove;
      ending = await this.playMove(side).catch((error) => forfeitForFailure(side, error));
    }
    return { startFen: this.startFen, moves: this.moves, ending };
  }

  private prepare(side: Side): Promise<Ending | undefined> {
    return this.players[side].engine.newGame().then(
      () => undefined,
      (error) => forfeitForFailure(side, error),
    );
  }

  private async playMove(side: Side): Promise<Ending | undefined> {
    const { engine, limits } = this.players[side];
    const { uciPosition, moveNumber } = this.judge;
    const clock = this.clocks[side];
    const timeoutMs = (clock?.remainingMs ?? limits.movetime ?? 0) + this.rules.marginMs + this.rules.timeoutMs;

    const startedAt = performance.now();
    const { bestMove, infoLines } = await engine.search(uciPosition, this.goArguments(side), timeoutMs);
    const elapsedMs = performance.now() - startedAt;

    const overrunMs = clock?.charge(elapsedMs) ?? 0;
    if (overrunMs > this.rules.marginMs) return forfeit(side, 'time loss', `${Math.ceil(overrunMs)} ms over`);
    const san = this.judge.play(bestMove);
    if (san === undefined) return forfeit(side, 'illegal move', bestMove || 'none given');
    const info = lastInfoWith('score', infoLines);
    this.moves.push({ san, search: { score: info?.score, depth: info?.depth, elapsedMs } });
    return this.judge.ending() ?? this.adjudicator.observe(side, moveNumber, info?.score);
  }

  private goArguments(side: Side): string {
    const words: string[] = [];
    const ownClock = this.clocks[side];
    if (ownClock) {
      UCI_SIDE_PREFIXES.forEach((prefix, index) => {
        // Some engines need both clocks, even against an opponent that has none.
        const { remainingMs, control } = this.clocks[index] ?? ownClock;
        // Many engines read a time of 0 as no limit.
        words.push(`${prefix}time ${Math.max(1, Math.floor(remainingMs))} ${prefix}inc ${control.incrementMs}`);
      });
      if (ownClock.movesToGo !== undefined) words.push(`movestogo ${ownClock.movesToGo}`);
    }
    for (const key of FIXED_LIMIT_KEYS) {
      const limit = this.players[side].limits[key];
      if (limit !== undefined) words.push(`${key} ${limit}`);
    }
    return words.join(' ');
  }
}

function forfeit(loser: Side, cause: FaultKind, detail: string): Ending {
  return { winner: opponentOf(loser), cause, reason: `${SIDE_NAMES[loser]} forfeits by ${cause}: ${detail}` };
}

function forfeitForFailure(loser: Side, error: unknown): Ending {
  if (!(error instanceof EngineError)) throw error;
  return forfeit(loser, error.kind === 'timeout' ? 'hang' : 'crash', error.message);
}
