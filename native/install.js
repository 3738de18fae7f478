// Compiles the addon unless it is up to date. It never fails the install: the WebAssembly twin can stand in.
// Plain JavaScript, because it also runs where the development tools are not installed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const NATIVE = dirname(fileURLToPath(import.meta.url));
const SOURCES = ['binding.gyp', ...fs.readdirSync(join(NATIVE, 'addon')).map((name) => join('addon', name))];
const ADDON = join('build', 'Release', 'kernel.node');
const INSTALLED = join(NATIVE, ADDON);
const STAMP = join(NATIVE, 'build', 'sources.sha256');
const LOG = join(NATIVE, 'build', 'compile.log');

/** @returns {string} */
function hashSources() {
  const hash = createHash('sha256').update(`${process.platform} ${process.arch}`);
  for (const source of SOURCES) hash.update(fs.readFileSync(join(NATIVE, source)));
  return hash.digest('hex');
}

/** @param {string} hash @returns {boolean} */
function isUpToDate(hash) {
  return fs.existsSync(INSTALLED) && fs.existsSync(STAMP) && fs.readFileSync(STAMP, 'utf8') === hash;
}

/** Most installations of Node carry their headers, which saves node-gyp a download. @returns {NodeJS.ProcessEnv} */
function compilerEnvironment() {
  const prefix = dirname(dirname(process.execPath));
  const hasHeaders = !prefix.includes(' ') && fs.existsSync(join(prefix, 'include', 'node', 'common.gypi'));
  return {
    ...(hasHeaders && { npm_config_nodedir: prefix }),
    ...process.env,
    npm_config_build_from_source: 'true',
    // Under `npm --silent` the log would not say what is missing.
    npm_config_loglevel: 'info',
  };
}

/** @param {string} directory @returns {void} */
function compileIn(directory) {
  fs.mkdirSync(join(directory, 'addon'));
  for (const source of SOURCES) fs.copyFileSync(join(NATIVE, source), join(directory, source));
  const builder = createRequire(import.meta.url).resolve('node-gyp-build/bin.js');
  const run = spawnSync(process.execPath, [builder], { cwd: directory, env: compilerEnvironment(), encoding: 'utf8' });
  fs.writeFileSync(LOG, `${run.stdout}${run.stderr}`);
  if (run.status !== 0) throw new Error(`it needs a C++ compiler and Python; see ${LOG}`);
}

/**
 * Works in a temporary directory, so that builds can run side by side and make never meets a space in the path.
 * @returns {void}
 */
function install() {
  const hash = hashSources();
  if (isUpToDate(hash)) return;
  fs.mkdirSync(dirname(INSTALLED), { recursive: true });
  const directory = fs.mkdtempSync(join(tmpdir(), 'splitpoint-addon-'));
  try {
    compileIn(directory);
    const partial = `${INSTALLED}.${process.pid}.partial`;
    fs.copyFileSync(join(directory, ADDON), partial);
    fs.renameSync(partial, INSTALLED);
    fs.writeFileSync(STAMP, hash);
  } catch (error) {
    // An addon from older sources may no longer keep the contract.
    fs.rmSync(INSTALLED, { force: true });
    throw error;
  } finally {
    fs.rmSync(directory, { recursive: true, force: true });
  }
}

try {
  install();
} catch (error) {
  console.error(`The native addon was not built (${error.message}). The WebAssembly kernel will run instead.`);
}
