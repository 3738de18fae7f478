// Loading the program makes V8 plan to compact this thread's heap a few seconds later, which would hold up a move by
// tens of milliseconds to free two megabytes. So it is loaded while that plan is put off.
import { setFlagsFromString } from 'node:v8';

const USUAL_DELAY_MS = 8000;
/** Over three weeks. */
const LONGEST_DELAY_MS = 2 ** 31 - 1;

const delayCompaction = (delayMs: number): void => setFlagsFromString(`--gc-memory-reducer-start-delay-ms=${delayMs}`);

delayCompaction(LONGEST_DELAY_MS);
const { runProgram } = await import('./program.ts');
// Node's cached code holds only for the usual flags, and the workers start 100 ms later without it.
delayCompaction(USUAL_DELAY_MS);
runProgram(process.argv.slice(2));
