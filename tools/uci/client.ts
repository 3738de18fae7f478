import { EngineProcess } from './engine-process.ts';

export { EngineError } from './engine-process.ts';

export type EngineOptions = Readonly<Record<string, string | number | boolean>>;

/** What follows `position`, and what follows `go`. */
export interface Query {
  readonly position: string;
  readonly goArguments: string;
}

export interface SearchResult {
  /** As the engine wrote it, unchecked: it may be `0000`, `(none)` or empty. */
  bestMove: string;
  /** Unparsed, so that a caller pays only for the lines it needs. */
  infoLines: string[];
}

const DEFAULT_READY_TIMEOUT_MS = 30_000;
const ID_NAME = /^id\s+name\s+(.+)/;
const OPTION_NAME = /^option\s+name\s+(.+?)\s+type\s/;

/** A UCI engine in a child process. Calls reject with `EngineError` once it has died or timed out. */
export class UciEngine {
  /** The engine's `id name`, or its command line until it gives one. */
  name: string;
  private readonly process: EngineProcess;
  private readonly readyTimeoutMs: number;
  private readonly optionNames = new Map<string, string>();

  /** Starts the process and no more; `UciEngine.start` also does the handshake. */
  constructor(commandLine: string, readyTimeoutMs = DEFAULT_READY_TIMEOUT_MS) {
    this.name = commandLine;
    this.process = new EngineProcess(commandLine);
    this.readyTimeoutMs = readyTimeoutMs;
  }

  /** Starts an engine, sets its options and waits until it is ready. */
  static async start(commandLine: string, options: EngineOptions = {}, readyTimeoutMs?: number): Promise<UciEngine> {
    const engine = new UciEngine(commandLine, readyTimeoutMs);
    try {
      await engine.handshake();
      await engine.setOptions(options);
    } catch (error) {
      await engine.quit();
      throw error;
    }
    return engine;
  }

  get pid(): number | undefined {
    return this.process.pid;
  }

  get isAlive(): boolean {
    return this.process.isAlive;
  }

  handshake(): Promise<void> {
    const isLastLine = (line: string): boolean => {
      this.name = ID_NAME.exec(line)?.[1] ?? this.name;
      const option = OPTION_NAME.exec(line)?.[1];
      if (option) this.optionNames.set(option.toLowerCase(), option);
      return line === 'uciok';
    };
    return this.process.request('uci', isLastLine, this.readyTimeoutMs);
  }

  hasOption(name: string): boolean {
    return this.optionNames.has(name.toLowerCase());
  }

  /** Sets options and waits until the engine is ready. An unknown name is an error, since engines ignore typos. */
  async setOptions(options: EngineOptions): Promise<void> {
    for (const [name, value] of Object.entries(options)) {
      const declaredName = this.optionNames.get(name.toLowerCase());
      if (declaredName === undefined) {
        const known = [...this.optionNames.values()].join(', ') || 'none';
        throw new Error(`${this.name} has no option "${name}"; its options are: ${known}`);
      }
      this.process.send(`setoption name ${declaredName}${value === '' ? '' : ` value ${value}`}`);
    }
    await this.ready();
  }

  ready(): Promise<void> {
    return this.process.request('isready', (line: string): boolean => line === 'readyok', this.readyTimeoutMs);
  }

  newGame(): Promise<void> {
    this.process.send('ucinewgame');
    return this.ready();
  }

  /** Takes what follows `position` and `go`, as in `search('startpos moves e2e4', 'depth 5')`. */
  async search(position: string, goArguments: string, timeoutMs?: number): Promise<SearchResult> {
    return (await this.searchAll([{ position, goArguments }], timeoutMs))[0];
  }

  /** Sends one search or more in a single write. UCI does not oblige an engine to queue them, but many do. */
  async searchAll(queries: readonly Query[], timeoutMs?: number): Promise<SearchResult[]> {
    const results: SearchResult[] = [];
    let infoLines: string[] = [];
    const isLastLine = (line: string): boolean => {
      if (line.startsWith('info')) infoLines.push(line);
      if (!line.startsWith('bestmove')) return false;
      results.push({ bestMove: line.split(/\s+/)[1] ?? '', infoLines });
      infoLines = [];
      return results.length === queries.length;
    };
    const commands = queries.map(
      ({ position, goArguments }: Query): string => `position ${position}\ngo ${goArguments}`,
    );
    await this.process.request(commands.join('\n'), isLastLine, timeoutMs);
    return results;
  }

  /** Asks a running `search` to finish now. */
  stop(): void {
    this.process.send('stop');
  }

  /** Never rejects, so it is safe in clean-up code. */
  quit(): Promise<void> {
    return this.process.close('quit');
  }

  kill(): void {
    this.process.kill();
  }
}
