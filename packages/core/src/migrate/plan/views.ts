import type { Action } from '../databases/contract.js';
import { ddl, nameOf } from '../databases/standard.js';
import { reads } from '../model/formulas.js';
import { keyOf, pathOf, type State, type ViewState } from '../model/state.js';
import type { Move } from './move.js';
import type { Target } from './target.js';

export function createView(view: ViewState, target: Target): Action[] {
  const create = ddl(target.w.ddl.createView(target.view(view), target.query(view), target.w), view);
  // SQLite looks at a view's query only when the view is read.
  const read = ddl(`SELECT 1 FROM ${nameOf(view, target.w)} WHERE 0`);
  return target.database.rebuilds ? [create, read] : [create];
}

export const dropView = (view: ViewState, { w }: Target): Action => ddl(`DROP VIEW ${nameOf(view, w)}`, view);

/** For a view that is dropped only to be created again. Without its trigger, a write to it may go to the table. */
export const guardView = (view: ViewState, { database }: Target): Action => ({
  type: 'guard',
  query: database.alter.viewExtras(view),
  problem: `The view "${pathOf(view)}" has to be made anew, which would lose a trigger, or an option such as a check option or the invoker's rights, that no migration has declared. Take that off with op.sql() before this step, and put it back afterwards.`,
});

/** The views that `test` picks and all that read them, each after those that it reads. */
export function withReaders(state: State, test: (view: ViewState) => boolean): ViewState[] {
  const found: ViewState[] = [];
  for (const view of state.views.values())
    if (test(view) || found.some((other) => reads(view, other))) found.push(view);
  return found;
}

/** A view holds no rows, so one that changes is dropped and created. `isForGood` says that the dropped stay away. */
export function changeViews({ before, after }: Move, isForGood: boolean, target: Target): Action[] {
  const dropped = withReaders(before, (view) => after.views.get(keyOf(view)) !== view);
  const created = [...after.views.values()].filter(
    (view) => before.views.get(keyOf(view)) !== view || dropped.includes(view),
  );
  return [
    ...(isForGood ? [] : dropped.map((view) => guardView(view, target))),
    ...dropped.toReversed().map((view) => dropView(view, target)),
    ...created.flatMap((view) => createView(view, target)),
  ];
}
