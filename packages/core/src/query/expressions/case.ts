import type { Expr } from '../../tree/nodes.js';
import { snapshot } from '../../types/snapshot.js';
import { withCaseRules } from '../rules/case-rules.js';
import type { CommonFamily, CommonValue, Condition, NullOf, SourceOf } from '../typing/expressions.js';
import { Expression } from './expression.js';
import type { Argument } from './makers.js';
import { asNode, toCondition, unify } from './operands.js';

/** The branches so far, linked so that adding one costs only that one. */
interface Branch {
  readonly condition: Expr;
  readonly result: unknown;
  readonly previous: Branch | undefined;
}

function branchOf(condition: Expr, result: unknown, previous: Branch | undefined): Branch {
  // A result that is no value is refused where it is given.
  asNode(result);
  return { condition, result: snapshot(result), previous };
}

function caseOf(last: Branch, ...otherwise: unknown[]): Expr {
  const branches: Branch[] = [];
  for (let branch: Branch | undefined = last; branch !== undefined; branch = branch.previous) branches.push(branch);
  const conditions = branches.reverse().map((branch) => branch.condition);
  const { nodes, type } = unify([...branches.map((branch) => branch.result), ...otherwise], 'param');
  return withCaseRules({
    kind: 'case',
    conditions,
    results: nodes.slice(0, conditions.length),
    otherwise: nodes[conditions.length],
    type,
  });
}

/** A CASE that can take more branches. Until it has an `else`, it is NULL where no condition holds. */
export class Case<A> extends Expression<CommonValue<A> | null, CommonFamily<A>, 'anon', never> {
  readonly #last: Branch;
  #node: Expr | undefined;

  /** @internal */
  constructor(last: Branch) {
    super(last.condition);
    this.#last = last;
  }

  /** @internal */
  // @ts-expect-error The base class only declares the property; the results get their common type on first use.
  override get node(): Expr {
    this.#node ??= caseOf(this.#last);
    return this.#node;
  }

  /** @internal What the base class's constructor sets is only a stand-in. */
  override set node(_standIn: Expr) {}

  /**
   * Adds a branch, which counts where none before it does.
   *
   * @example
   * caseWhen(users.c.age.lt(13), 'child').when(users.c.age.lt(20), 'teenager');
   */
  when<const B extends Argument>(condition: Condition, value: B): Case<A | B> {
    return new Case(branchOf(toCondition(condition, 'when()'), value, this.#last));
  }

  /**
   * The value where no condition holds.
   *
   * @example
   * caseWhen(users.c.active, 'active').else('dormant');
   */
  else<const B extends Argument>(
    value: B,
  ): Expression<CommonValue<A | B> | NullOf<A | B>, CommonFamily<A | B>, 'anon', SourceOf<A | B>> {
    return new Expression(caseOf(this.#last, value));
  }
}

/**
 * A value that depends on conditions.
 *
 * @example
 * caseWhen(orders.c.total.gt(100), 'large').when(orders.c.total.gt(10), 'medium').else('small');
 */
export function caseWhen<const A extends Argument>(condition: Condition, value: A): Case<A> {
  return new Case(branchOf(toCondition(condition, 'caseWhen()'), value, undefined));
}
