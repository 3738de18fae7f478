import { causeOf, quote } from '../engine/text.ts';
import { CommandLine } from './cli/command.ts';
import { findCommand } from './cli/commands.ts';
import { commandHelp, generalHelp } from './cli/help.ts';
import { EXIT_FAILURE, EXIT_SUCCESS, EXIT_USAGE } from './exit-codes.ts';
import { NAME_AND_VERSION } from './identity.ts';
import { serve } from './serve.ts';
import { exitWhenOutputFails, flushAndExit, writeErrorLine, writeLine } from './stdio.ts';
import { InputError } from './text.ts';

function print(text: string): number {
  writeLine(text);
  return EXIT_SUCCESS;
}

async function run(args: string[]): Promise<number> {
  const [first] = args;
  // OpenBench passes this whole command as one argument.
  if (first?.startsWith('genfens ')) return run([...first.trim().split(/\s+/), ...args.slice(1)]);
  if (first === undefined) return serve();
  if (first === '--version' || first === '-v') return print(NAME_AND_VERSION);
  const wantsHelp = first === 'help' || args.includes('--help') || args.includes('-h');
  const entry = findCommand(first === 'help' ? args.slice(1) : args);
  if (entry === undefined) {
    if (wantsHelp) return print(generalHelp());
    if (!first.startsWith('-')) throw new InputError(`unknown command ${quote(first)}`);
    throw new InputError(`a command must come before ${quote(first)}, as in "splitpoint uci --threads 2"`);
  }
  const { command } = await entry.load();
  if (wantsHelp) return print(commandHelp(entry, command.flags));
  return command.run(new CommandLine(args.slice(entry.name.split(' ').length), command));
}

function reportFailure(error: unknown): number {
  writeErrorLine(`splitpoint: ${causeOf(error)}`);
  if (!(error instanceof InputError)) return EXIT_FAILURE;
  writeErrorLine('Try "splitpoint --help".');
  return EXIT_USAGE;
}

export function runProgram(args: string[]): Promise<void> {
  exitWhenOutputFails();
  return run(args).catch(reportFailure).then(flushAndExit);
}
