import type { DdlWriter } from '../../contracts/ddl.js';
import { columnLine } from '../../schema/create/ddl-steps.js';
import type { ColumnNode, Expr } from '../../tree/nodes.js';
import { mentions, uses } from '../model/formulas.js';
import { type Part, pathOf } from '../model/state.js';
import type { Action, Alter, Rule } from './contract.js';
import { tableOf } from './standard.js';

// For the databases on which a column cannot become auto-increment, and has to be made anew.

/** The name of a column or a table that holds values for the length of a step. */
export const SPARE = 'pkg_converting';

/** The type that a column is created with, which being part of a key may change. */
export function storedTypeOf(column: ColumnNode, w: DdlWriter): string {
  return columnLine(column, tableOf(column), w)
    .slice(w.name(column.name).length + 1)
    .replace(/ (?:DEFAULT |GENERATED |IDENTITY\(|NOT NULL|NULL).*/s, '');
}

/** Whether a column's new value is just the old one. */
export const isOwnValue = (value: Expr | undefined, column: ColumnNode): boolean =>
  value === undefined || (value.kind === 'column' && value.name === column.name);

function rulesOn(column: ColumnNode, w: DdlWriter): Rule[] {
  const table = tableOf(column);
  const constraints = table.constraints.flatMap((node): Rule[] => {
    if (node.type === 'foreignKey') return [];
    const part: Part =
      node.type === 'check' ? { ...node, id: 0 } : { ...node, id: 0, columns: node.columns.map(({ name }) => name) };
    return [{ part, node, table, sql: w.ddl.constraint(node, table, w) }];
  });
  const indexes = table.indexes.map(
    (node): Rule => ({ part: { ...node, type: 'index', id: 0 }, node, table, sql: w.ddl.createIndex(node, table, w) }),
  );
  return [...constraints, ...indexes].filter(({ part }) => uses(part, column.name));
}

/** Makes a column anew as a counter, with its keys and indexes off meanwhile. Foreign keys are off already. */
export function withRulesOff(column: ColumnNode, actions: readonly Action[], alter: Alter, w: DdlWriter): Action[] {
  const table = tableOf(column);
  const rules = rulesOn(column, w);
  if (
    rules.some(({ part }) => part.type === 'check' && part.name === undefined) ||
    table.columns.some(({ info }) => info?.generated && mentions(info.generated.expr, column.name))
  )
    w.refuse(
      `making ${pathOf(table, column.name)} auto-increment under a generated column or a check with no name`,
      'Drop that before this step, and add it again afterwards.',
    );
  return [
    ...rules.flatMap((rule) => alter.dropRule(rule, false, [])),
    ...actions,
    ...rules.flatMap((rule) => alter.addRule(rule, false)),
  ];
}
