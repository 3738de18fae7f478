// Speaks to the engine below the UCI client, which drops the stray lines that a soak is looking for.
import type { EngineOptions } from '../uci/client.ts';
import { EngineProcess } from '../uci/engine-process.ts';
import type { Search } from './script.ts';

/** All that the engine wrote for one search. */
export interface Transcript {
  lines: string[];
  /** Whether its `stop` or `ponderhit` went out before the move came. */
  wasReleased: boolean;
  milliseconds: number;
}

function optionCommands(options: EngineOptions): string[] {
  return Object.entries(options).map(
    ([name, value]: [string, EngineOptions[string]]): string =>
      `setoption name ${name}${value === '' ? '' : ` value ${value}`}`,
  );
}

/** Calls reject with `EngineError` if the engine dies or hangs. */
export class Driver {
  readonly process: EngineProcess;
  private readonly timeoutMs: number;

  constructor(command: string, timeoutMs: number) {
    this.process = new EngineProcess(command);
    this.timeoutMs = timeoutMs;
  }

  /** Waits for the warm-up, and returns what the engine wrote. */
  async configure(options: EngineOptions): Promise<string[]> {
    const lines: string[] = [];
    const isLastLine = (line: string): boolean => {
      lines.push(line);
      return line === 'readyok';
    };
    await this.process.request([...optionCommands(options), 'isready'].join('\n'), isLastLine, this.timeoutMs);
    return lines;
  }

  async search({ options, fen, limits, release }: Search): Promise<Transcript> {
    const commands = [...optionCommands(options), `position fen ${fen}`, `go ${limits}`];
    const transcript: Transcript = { lines: [], wasReleased: false, milliseconds: 0 };
    if (release && release.delayMs === undefined) {
      commands.push(release.command);
      transcript.wasReleased = true;
    }
    let timer: NodeJS.Timeout | undefined;
    let hasMoved = false;
    const startedAt = performance.now();
    const isLastLine = (line: string): boolean => {
      transcript.lines.push(line);
      if (hasMoved) return line.startsWith('Key:');
      if (line.startsWith('bestmove')) {
        hasMoved = true;
        clearTimeout(timer);
        transcript.milliseconds = performance.now() - startedAt;
        // The board marks the end of the search's output. `isready` would also let the workers settle, and hide races.
        this.process.send('d');
      } else if (release?.delayMs !== undefined && line.startsWith('info depth')) {
        timer ??= setTimeout((): void => {
          transcript.wasReleased = true;
          this.process.send(release.command);
        }, release.delayMs);
      }
      return false;
    };
    await this.process.request(commands.join('\n'), isLastLine, this.timeoutMs);
    return transcript;
  }
}
