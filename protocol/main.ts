import { parseArguments } from './cli/arguments.ts';
import { runBench } from './cli/bench.ts';
import { HELP } from './cli/help.ts';
import { runSpeedup } from './cli/speedup/command.ts';
import { EXIT_FAILURE, EXIT_SUCCESS, EXIT_USAGE } from './exit-codes.ts';
import { NAME_AND_VERSION } from './identity.ts';
import { exitWhenOutputFails, flushAndExit, writeErrorLine, writeLine } from './stdio.ts';
import { causeOf, InputError } from './text.ts';
import { serveUci } from './uci/serve.ts';

async function run(args: string[]): Promise<number> {
  const invocation = parseArguments(args);
  switch (invocation.kind) {
    case 'serve':
      return serveUci();
    case 'bench':
      await runBench(invocation);
      return EXIT_SUCCESS;
    case 'speedup':
      await runSpeedup(invocation);
      return EXIT_SUCCESS;
    case 'help':
      writeLine(HELP);
      return EXIT_SUCCESS;
    case 'version':
      writeLine(NAME_AND_VERSION);
      return EXIT_SUCCESS;
  }
}

function reportFailure(error: unknown): number {
  writeErrorLine(`splitpoint: ${causeOf(error)}`);
  if (!(error instanceof InputError)) return EXIT_FAILURE;
  writeErrorLine('Try "splitpoint --help".');
  return EXIT_USAGE;
}

exitWhenOutputFails();
run(process.argv.slice(2)).catch(reportFailure).then(flushAndExit);
