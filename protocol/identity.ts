import manifest from '../package.json' with { type: 'json' };

export const NAME_AND_VERSION = `Splitpoint ${manifest.version}`;
export const AUTHOR = 'the Splitpoint authors';
