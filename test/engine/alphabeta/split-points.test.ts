import fc from 'fast-check';
import { expect, test } from 'vitest';
import { confidence } from '../../../engine/alphabeta/dts-policy.ts';
import { ALL_NODE, CUT_NODE, Frame, MAX_LINE, PV_NODE } from '../../../engine/alphabeta/frame.ts';
import { NO_RECORD, OpenList } from '../../../engine/alphabeta/open-list.ts';
import { createPolicy } from '../../../engine/alphabeta/policies.ts';
import { BRANCH_WORDS, NODE_WORDS } from '../../../engine/alphabeta/shared-tree.ts';
import { Shuttle } from '../../../engine/alphabeta/shuttle.ts';
import { CLOSED } from '../../../engine/alphabeta/split-policy.ts';
import { MAX_MOVES } from '../../../engine/chess/move.ts';
import { ChessFrame, MAX_FAILED_MOVES } from '../../../engine/chess/search/chess-frame.ts';

const node = (nodeType, movesDone, depth = 10) =>
  Object.assign(new Frame(0), { nodeType, movesDone, depth, beta: 1000, hasMovesLeft: true });
const priority = (frame) => createPolicy('dts', 2).priority(frame);

test('a D-PV node splits only once its first move is done, unless its depth is middling and its window narrow', () => {
  const narrow = (depth) => Object.assign(node(PV_NODE, 0, depth), { beta: 20 });
  expect([3, 8, 20].map((depth) => priority(narrow(depth)) > CLOSED)).toEqual([false, true, false]);
  expect(priority(node(PV_NODE, 0))).toBe(CLOSED);
  expect(priority(node(PV_NODE, 1))).toBeGreaterThan(CLOSED);
});

test('failed moves raise the confidence in D-ALL and lower it in D-CUT, up to three', () => {
  expect(confidence(node(ALL_NODE, 2))).toBeGreaterThan(confidence(node(ALL_NODE, 1)));
  expect(confidence(node(CUT_NODE, 2))).toBeLessThan(confidence(node(CUT_NODE, 1)));
  expect(confidence(node(CUT_NODE, 9))).toBe(confidence(node(CUT_NODE, 3)));
  expect(priority(node(CUT_NODE, 0))).toBe(CLOSED);
  expect(priority(node(CUT_NODE, 3))).toBeGreaterThan(CLOSED);
});

test('deeper and surer nodes come first, and shallow or finished ones never', () => {
  expect(priority(node(ALL_NODE, 2, 11))).toBeGreaterThan(priority(node(ALL_NODE, 2, 10)));
  expect(priority(node(ALL_NODE, 3))).toBeGreaterThan(priority(node(CUT_NODE, 3)));
  expect(priority(node(ALL_NODE, 3, 1))).toBe(CLOSED);
  expect(priority(Object.assign(node(ALL_NODE, 3), { hasMovesLeft: false }))).toBe(CLOSED);
});

test('the open list always offers the highest priority', () => {
  const update = fc.tuple(fc.integer({ min: 1, max: 12 }), fc.integer({ min: CLOSED, max: 6 }));
  const property = fc.property(fc.array(update, { maxLength: 80 }), (updates) => {
    const list = new OpenList(OpenList.allocate(1));
    const model = new Map([[NO_RECORD, CLOSED]]);
    for (const [record, wanted] of updates) {
      list.update(record, wanted);
      model.set(record, wanted);
      const highest = Math.max(...model.values());
      expect(model.get(list.best({ isBelow: () => true }, 0))).toBe(highest);
      expect(list.bestPriority()).toBe(highest);
    }
  });
  fc.assert(property, { seed: 1 });
});

test('every field of a chess frame travels, and the largest frame fits its record', () => {
  const staysHome = ['height', 'record', 'child', 'killer', 'isReduced', 'picker'];
  const frame = new ChessFrame(0, null);
  let stamp = 1;
  for (const part of [frame, frame.picker]) {
    for (const [name, value] of Object.entries(part)) {
      if (part === frame && staysHome.includes(name)) continue;
      if (value instanceof Int32Array) value.set(value.map(() => stamp++));
      else part[name] = typeof value === 'boolean' ? !value : stamp++;
    }
  }
  Object.assign(frame, { pvLength: MAX_LINE, failedCount: MAX_FAILED_MOVES });
  Object.assign(frame.picker, { end: MAX_MOVES });

  const nodeShuttle = new Shuttle(new Int32Array(NODE_WORDS));
  const branchShuttle = new Shuttle(new Int32Array(BRANCH_WORDS));
  const copy = new ChessFrame(0, null);
  frame.carryNode(nodeShuttle.savingTo(0));
  frame.carryBranch(branchShuttle.savingTo(0));
  copy.carryNode(nodeShuttle.loadingFrom(0));
  copy.carryBranch(branchShuttle.loadingFrom(0));
  expect(copy).toEqual(frame);
  expect(frame.failedMoves).not.toContain(0);
});
