import type { ValueNode } from '../../tree/key.js';
import { NONE } from '../../tree/make.js';
import type { BindNode } from '../../tree/nodes.js';
import { listType, operandType } from '../../types/inference.js';
import type { SqlType } from '../../types/sql-type.js';
import type { Params } from './context.js';

/** A parameter as `bindParam` makes it. It carries `looseParams`, which so is in no bundle without that builder. */
export interface NamedBind extends BindNode {
  readonly looseParams?: typeof looseParams;
}

interface LooseParam {
  readonly name: string;
  readonly context: SqlType;
  readonly isList: boolean;
  readonly type: SqlType;
}

function looseType({ context, isList }: Pick<LooseParam, 'context' | 'isList'>, value: unknown): SqlType {
  return isList ? listType(context, Array.isArray(value) ? value : NONE) : operandType(context, value);
}

/** A statement's named parameters whose types were taken from their values. Other values may need another plan. */
export class LooseParams {
  readonly #all: LooseParam[] = [];

  /** Notes a parameter, and gives the type that it takes from its value. */
  add({ name, type: context, value }: BindNode, isList: boolean, params: Params | undefined): SqlType {
    const given = params?.[name];
    // A given list is read once, however often the statement repeats it.
    const met =
      Array.isArray(given) && isList && this.#all.find((it) => it.isList && it.name === name && it.context === context);
    if (met) return met.type;
    const type = looseType({ context, isList }, given ?? value);
    this.#all.push({ name, context, isList, type });
    return type;
  }

  /** Empty if the plan suits these values; else what sets the plan that does apart. */
  variant(valueNodes: readonly ValueNode[] | undefined, params: Params | undefined): string {
    let suits = true;
    const types = this.#all.map((param) => {
      const given =
        params?.[param.name] ??
        valueNodes?.find((node) => node.kind === 'bind' && node.role === 'loose' && node.name === param.name)?.value;
      const { signature } = looseType(param, given);
      suits &&= signature === param.type.signature;
      return signature;
    });
    return suits ? '' : `\0\0${types.join()}`;
  }

  /** Whether `params` give each of them a value that suits the plan. */
  suit(params: Params | undefined): boolean {
    return this.#all.every(({ name }) => params?.[name] != null) && this.variant(undefined, params) === '';
  }
}

export const looseParams = (): LooseParams => new LooseParams();
