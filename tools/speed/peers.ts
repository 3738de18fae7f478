// Finds the engines that Splitpoint's speed is set beside.
import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** Ratios are to the first engine, and Ethereal is the yardstick. */
const PEERS = [['ethereal-chess', 'ethereal'], ['stockfish'], ['toga2'], ['lozza']];
/** Debian puts engines here, and leaves it off root's PATH. */
const GAMES_FOLDER = '/usr/games';

export const PEER_NAMES = PEERS.map(([name]: string[]): string => name).join(', ');

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

const searchedFolders = (): string[] => [...(process.env.PATH ?? '').split(delimiter), GAMES_FOLDER];

/** Their paths. */
export function installedPeers(folders: readonly string[] = searchedFolders()): string[] {
  const suffix = process.platform === 'win32' ? '.exe' : '';
  const pathsOf = (name: string): string[] =>
    folders.filter(Boolean).map((folder: string): string => join(folder, name + suffix));
  const paths = PEERS.flatMap((names: string[]): string[] => names.flatMap(pathsOf).filter(isExecutable).slice(0, 1));
  if (paths.length === 0) throw new Error(`--peers: none of ${PEER_NAMES} is on the PATH or in ${GAMES_FOLDER}`);
  return paths;
}
