import { readFileSync } from 'node:fs';
import { Chess } from 'chess.js';
import { expect, test } from 'vitest';
import { runTool, scratchFile } from '../tool-support.ts';

const GAMES = 4;
const TEST_TIMEOUT_MS = 600_000;

// The clock is real, but the node limit ends each search long before it, so a slow machine cannot lose on time.
test('the built engine plays whole games, one thread against two', { timeout: TEST_TIMEOUT_MS }, async () => {
  const pgn = scratchFile('games.pgn');
  const { code, stdout, stderr } = await runTool('match', [
    ...['--each', `cmd="${process.execPath}" dist/splitpoint.js`, 'tc=600+1', 'nodes=3000'],
    ...['--engine', 'name=One', 'option.Threads=1'],
    ...['--engine', 'name=Two', 'option.Threads=2'],
    ...['--games', String(GAMES), '--pgn', pgn, '--strict'],
  ]);
  expect({ code, stderr }, stdout).toEqual({ code: 0, stderr: '' });

  const games = readFileSync(pgn, 'utf8').split(/^(?=\[Event )/m);
  expect(games).toHaveLength(GAMES);
  for (const game of games) {
    const chess = new Chess();
    chess.loadPgn(game, { strict: true });
    const { Termination, PlyCount, Result } = chess.getHeaders();
    expect([Termination, Number(PlyCount)]).toEqual(['normal', chess.history().length]);
    expect(chess.isCheckmate()).toBe(Result !== '1/2-1/2');
    // An engine whose search fails still plays legal moves, at depth 0.
    expect(game).toMatch(/\/[1-9]\d* [\d.]+s/);
    expect(game).not.toMatch(/\/0 [\d.]+s/);
  }
});
