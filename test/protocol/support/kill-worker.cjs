// Preloaded into the engine. Once the marker file exists, the next worker to report fails in the way that is asked.

const { unlinkSync } = require('node:fs');
const { parentPort } = require('node:worker_threads');

/** Removing the marker succeeds once, so only one worker fails. */
function claimMarker() {
  try {
    unlinkSync(process.env.FAULT_MARKER);
    return true;
  } catch {
    return false;
  }
}

if (parentPort) {
  const postMessage = parentPort.postMessage.bind(parentPort);
  parentPort.postMessage = (...args) => {
    if (!claimMarker()) return postMessage(...args);
    if (process.env.FAULT === 'exit') process.exit(1);
    throw new Error('injected fault');
  };
}
