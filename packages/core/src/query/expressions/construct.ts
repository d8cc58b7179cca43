import { ArgumentError, checkName, checkOptions, UnsupportedError } from '../../errors.js';
import type { CustomNode } from '../../tree/nodes.js';
import type { Family } from '../../types/sql-type.js';
import type { Typed, TypeLike } from '../typing/expressions.js';
import { Expression } from './expression.js';
import type { Argument } from './makers.js';
import { toExpr, toType, toValue } from './operands.js';

/** Writes a construct from its arguments. It runs once per shape of statement, and never sees a bound value. */
export type ConstructForm = (...args: Expression<unknown, 'unknown'>[]) => Typed;

/** What `defineConstruct` takes. */
export interface ConstructDefinition<Name extends string, Type> {
  /** Its key in a row, and its name in errors. */
  readonly name: Name;
  /** The type of its value, which may be NULL unless the type says `.notNull()`. */
  readonly type: Type;
  /** Its form by dialect name. `default` serves the others; without one they refuse it. */
  readonly sql: Readonly<Record<string, ConstructForm>>;
}

/** The expression that a construct gives. */
export type ConstructResult<Name extends string, Type> =
  Type extends TypeLike<infer T, infer F>
    ? Expression<Type extends { readonly '~field': { value: infer V } } ? V : T | null, F, Name, never>
    : never;

/**
 * Defines an expression of your own, with its own SQL for each database. It is cached like any other, so define it once.
 *
 * @example
 * const daysBetween = defineConstruct({
 *   name: 'daysBetween',
 *   type: t.integer(),
 *   sql: {
 *     postgres: (from, to) => sql`${to} - ${from}`,
 *     sqlite: (from, to) => sql`julianday(${to}) - julianday(${from})`,
 *   },
 * });
 */
export function defineConstruct<Name extends string, Type extends TypeLike>(
  definition: ConstructDefinition<Name, Type>,
): (...args: Argument[]) => ConstructResult<Name, Type> {
  checkOptions(definition, ['name', 'type', 'sql'], 'defineConstruct()');
  const name = checkName(definition.name, "A construct's name");
  const type = toType(definition.type as TypeLike<unknown, Family>);
  const forms = new Map(Object.entries(definition.sql ?? {}));
  if (forms.size === 0)
    throw new ArgumentError('defineConstruct() needs `sql`: a function for each dialect, or a `default`.');
  const expand: CustomNode['expand'] = (args, dialect) => {
    const form =
      forms.get(dialect.name) ??
      forms.get('default') ??
      (dialect.name === 'generic' ? [...forms.values()][0] : undefined);
    if (form === undefined)
      throw new UnsupportedError(name, dialect.label, `It has SQL for: ${[...forms.keys()].join(', ')}.`);
    return toExpr(form(...args.map((arg) => new Expression<unknown, 'unknown'>(arg))), `The form of ${name}`);
  };
  return (...args) =>
    new Expression({ kind: 'custom', name, expand, args: args.map((arg) => toValue(arg, name)), type }) as never;
}
