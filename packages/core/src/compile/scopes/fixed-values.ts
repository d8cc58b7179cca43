import type { Dialect } from '../../contracts/dialect.js';
import { ArgumentError, CompileError } from '../../errors.js';
import { columnsOf, describeColumn, resultColumns } from '../../tree/columns.js';
import type {
  BindNode,
  ColumnNode,
  ConstantNode,
  Expr,
  ParamNode,
  PlainRowsNode,
  SelectNode,
  Source,
  Statement,
} from '../../tree/nodes.js';
import { conversionError } from '../../types/mismatch.js';
import type { SqlType } from '../../types/sql-type.js';
import type { Params } from '../resolve/context.js';
import type { Pin, Rules } from './rules.js';

// A value that is sent is compared with the scope's at each run. One that the database computes must be a copy of such
// a value, or of a column that a scope fixes. The guards are kept with the plan, so they hold slots and no values.

/** Where a run finds a value. */
type Place = Pick<ParamNode, 'slot' | 'param' | 'constant' | 'type'>;
/** Throws unless a value of some type is the scope's in this run. */
type Comparer = (value: unknown, type: SqlType, values: readonly unknown[]) => void;

function valueAt({ param, slot, constant }: Place, values: readonly unknown[], params?: Params): unknown {
  const given = param !== undefined && params !== undefined && Object.hasOwn(params, param) ? params[param] : undefined;
  return given !== undefined ? given : slot < 0 ? constant : values[slot];
}

function placeOf(value: BindNode | ConstantNode | ParamNode, rules: Rules): Place {
  if (value.kind === 'constant') return { slot: -1, param: undefined, constant: value.value, type: value.type };
  return value.kind === 'param' ? value : (rules.context.runExpr(value) as ParamNode);
}

function comparer(label: string, wanted: Place, dialect: Dialect): Comparer {
  const sentAs = (value: unknown, type: SqlType): string | null => {
    try {
      const sent = value === null ? null : dialect.encoder(type)(value);
      if (sent instanceof Uint8Array) return sent.join();
      return sent === null ? null : typeof sent === 'object' ? JSON.stringify(sent) : String(sent);
    } catch (error) {
      throw conversionError(label, error);
    }
  };
  return (value, type, values) => {
    const own = valueAt(wanted, values);
    if (value === own && type.signature === wanted.type.signature) return;
    if (value !== undefined && sentAs(value, type) === sentAs(own, wanted.type)) return;
    throw new ArgumentError(
      `The statement gives ${label} a value that differs from its scope. Leave the column out, or use an executor without that scope.`,
    );
  };
}

const comparerOf = ({ column, value }: Pin, rules: Rules): Comparer =>
  comparer(describeColumn(column), placeOf(value, rules), rules.context.dialect);

function unknowable({ column }: Pin): CompileError {
  return new CompileError(
    `A scope sets ${describeColumn(column)}, and the statement gives it a value that only the database would know. Leave the column out, or give it a plain value.`,
  );
}

const valueGuard = (place: Place, compare: Comparer) => (values: unknown[], params?: Params) =>
  compare(valueAt(place, values, params), place.type, values);

const rowsGuard = (slot: number, field: number, type: SqlType, compare: Comparer) => (values: unknown[]) => {
  for (const row of values[slot] as unknown[][]) compare(row[field], type, values);
};

const rowsFiller = (slot: number, field: number, type: SqlType, wanted: Place) => (values: unknown[]) => {
  const own = valueAt(wanted, values);
  // Another declaration of the table may lack the custom type.
  const codec = own === null || type.details.codec ? undefined : wanted.type.details.codec;
  const value = codec === undefined ? own : codec.encode(own);
  values[slot] = (values[slot] as unknown[][]).map((row) =>
    row[field] === undefined ? Object.assign(row.slice(), { [field]: value }) : row,
  );
};

/** Has each run give the scope's value to the rows that lack one in `field`, and check the others. */
export function fillRows(rows: PlainRowsNode, field: number, type: SqlType, pin: Pin, rules: Rules): void {
  const slot = rules.context.slotOf(rows);
  rules.guard(rowsFiller(slot, field, type, placeOf(pin.value, rules)));
  rules.guard(rowsGuard(slot, field, type, comparerOf(pin, rules)));
}

/** Whether an outer join or a ROLLUP may put NULL in the columns of `source`. */
function mayBlank({ from, groupBy }: SelectNode, { id }: Source): boolean {
  const joined = from.findIndex((step) => step.kind === 'joinStep' && step.right.id === id);
  const blanks = (step: SelectNode['from'][number], i: number): boolean =>
    step.kind === 'joinStep' &&
    i >= joined &&
    (step.join === 'FULL' || step.join === (i === joined ? 'LEFT' : 'RIGHT'));
  return (
    from.some(blanks) ||
    groupBy.some(
      (term) => term.kind === 'raw' || (term.kind === 'func' && /^(rollup|cube|grouping_sets)$/i.test(term.name)),
    )
  );
}

/** Makes sure that a column of an unresolved statement holds the scope's value in every row. */
export function checkQueryColumn(query: Statement, index: number, pin: Pin, rules: Rules): void {
  if (query.kind === 'compound') {
    for (const arm of query.arms) checkQueryColumn(arm, index, pin, rules);
    return;
  }
  const expr = query.kind === 'raw' ? undefined : resultColumns(query)[index]?.expr;
  if (expr === undefined) throw unknowable(pin);
  checkValue(expr, pin, rules, query.kind === 'select' ? query : undefined);
}

function checkColumn({ source, name }: ColumnNode, pin: Pin, rules: Rules): void {
  const [other] = rules.pins(source, name);
  const index = source === undefined ? -1 : columnsOf(source).findIndex((column) => column.name === name);
  const origin = source?.kind === 'alias' ? source.of : source;
  if (other !== undefined) checkValue(other.value, pin, rules);
  else if (origin?.kind === 'subquery') checkQueryColumn(origin.query, index, pin, rules);
  else if (origin?.kind === 'cte') {
    rules.relyOn(origin, unknowable(pin));
    checkQueryColumn(origin.query, index, pin, rules);
  } else if (origin?.kind === 'values' && origin.rows.kind === 'exprRows')
    for (const row of origin.rows.cells) checkValue(row[index] as Expr, pin, rules);
  else if (origin?.kind === 'values') {
    const { type } = origin.columns[index] as ColumnNode;
    rules.guard(rowsGuard(rules.context.slotOf(origin.rows), index, type, comparerOf(pin, rules)));
  } else throw unknowable(pin);
}

/** Makes sure that an expression, which may be a column of `select`, has the scope's value. */
export function checkValue(value: Expr, pin: Pin, rules: Rules, select?: SelectNode): void {
  if (value.kind === 'bind' || value.kind === 'param' || value.kind === 'constant')
    rules.guard(valueGuard(placeOf(value, rules), comparerOf(pin, rules)));
  else if (value.kind === 'column' && !(select && value.source && mayBlank(select, value.source)))
    checkColumn(value, pin, rules);
  else throw unknowable(pin);
}
