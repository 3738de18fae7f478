import { expect, test } from 'vitest';
import { readMatchSettings } from '../../../tools/match/arguments.ts';

const ENGINES = '--engine cmd=a --engine cmd=b';
const read = (line) => readMatchSettings(line.split(' '));

test("an engine's own keys win over those of --each, wherever that stands", () => {
  const { plan, sprt } = read(
    '--engine cmd=a name=A option.Hash=1 depth=3 --sprt=-5,0 --engine cmd=b --each depth=9 option.Hash=x=y --games 6',
  );
  expect(plan.contestants).toMatchObject([
    { command: 'a', name: 'A', options: { Hash: '1' }, limits: { depth: 3 } },
    { command: 'b', name: undefined, options: { Hash: 'x=y' }, limits: { depth: 9 } },
  ]);
  expect([plan.pairs, plan.openings.length]).toEqual([3, 3]);
  expect(sprt).toEqual({ elo0: -5, elo1: 0, alpha: 0.05, beta: 0.05 });
});

test.each([
  ['--engine cmd=a depth=1', /--engine twice/],
  ['--engine cmd=a --engine name=b', /engine 2 has no cmd=/],
  ['--engine toga2', /expected key=value/],
  [ENGINES, /needs tc=/],
  [`${ENGINES} Hash=1`, /unknown key "Hash".*option\.NAME/],
  [`${ENGINES} --games 2 tc=1`, /"tc=1" must come after --engine or --each/],
  [`${ENGINES} --each tc=4+0,04`, /tc must be/],
  [`${ENGINES} --each tc=0+1`, /no time for the first move/],
  [`${ENGINES} --each nodes=0`, /nodes must be a whole number/],
  [`${ENGINES} --each tc=1 --games 3`, /must be even/],
  [`${ENGINES} --each tc=1 --concurrency 0`, /--concurrency must be/],
  [`${ENGINES} --each tc=1 --sprt 5,0`, /ELO0 below ELO1/],
  [`${ENGINES} --each tc=1 --sprt 0,5,0.1`, /--sprt takes the numbers/],
  [`${ENGINES} --each tc=1 --sprt 0,5,5,5`, /ALPHA and BETA/],
  [`${ENGINES} --each tc=1 --resign 3,`, /MOVES,CP/],
  [`${ENGINES} --each tc=1 --draw 40,0,10`, /--draw needs/],
  [`${ENGINES} --rounds 5`, /--rounds/],
])('refuses %s', (line, message) => {
  expect(() => read(line)).toThrow(message);
});
