import type { CaseNode, Expr, TupleNode } from '../../tree/nodes.js';
import type { SqlType } from '../../types/sql-type.js';

// What operators need to know of a CASE or a tuple rides on its node, so a program that builds none does not carry it.

/** The key of a node's rules. A symbol survives a spread, and walks over the tree pass it by. */
export const RULES: unique symbol = Symbol();

/** How the plain values in a CASE take a type. */
export interface CaseRules {
  /** What it picks from, through the CASEs inside it. */
  choicesOf(node: CaseNode): Expr[];
  /** Whether it only picks among plain values. */
  picksUntyped(node: CaseNode): boolean;
  /** One of plain values as it is stored in a column of this type. */
  storedAs(node: CaseNode, type: SqlType): Expr;
  /** One of plain values beside an expression of this type. */
  adopt(node: CaseNode, context: SqlType): Expr;
}

/** How a tuple is compared. */
export interface TupleRules {
  /** The right side of a comparison, which may be given as an array. */
  comparand(value: unknown, left: TupleNode): Expr;
  /** The type of the items of an IN list. */
  itemType(left: TupleNode, items: readonly unknown[]): SqlType;
  /** IS NULL or IS NOT NULL of each field. */
  nullTest(op: 'IS NULL' | 'IS NOT NULL', operand: TupleNode): Expr;
}

export const caseRules = (node: CaseNode): CaseRules => (node as CaseNode & { [RULES]: CaseRules })[RULES];

export const tupleRules = (node: TupleNode): TupleRules => (node as TupleNode & { [RULES]: TupleRules })[RULES];
