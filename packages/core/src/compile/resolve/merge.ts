import { CompileError } from '../../errors.js';
import { nameColumns } from '../../tree/columns.js';
import type { MergeBranchNode, MergeIntoNode, MergeNode } from '../../tree/nodes.js';
import { addComputed, finishAssignments, resolveAssignments } from './assignments.js';
import { type ResolveContext, withScope } from './context.js';
import { checkDistinctNames } from './from.js';
import { resolveExtras, resolveOutputs } from './select.js';

/** A MERGE as `merge` makes it. It carries `resolveMerge`, which so is in no bundle without that builder. */
export interface ResolvableMerge extends MergeNode {
  readonly resolve: typeof resolveMerge;
}

/** Resolves a MERGE. */
export function resolveMerge(node: MergeNode, context: ResolveContext): MergeIntoNode {
  const { table: target, using, on } = node;
  if (using === undefined || on === undefined || node.branches.length === 0) {
    throw new CompileError('A MERGE needs .using(source, on), then .whenMatched() or .whenNotMatched().');
  }
  const branch = (written: MergeBranchNode): MergeBranchNode => {
    const set = resolveAssignments(written.set, context);
    if (written.action !== 'delete') {
      addComputed(set, target, written.action === 'insert' ? 'defaultFn' : 'onUpdate', context);
    }
    return {
      ...written,
      condition: context.optional(written.condition),
      set: finishAssignments(set, target, false, context),
    };
  };
  if (!context.lenient) checkDistinctNames([target, using]);
  return withScope(context, { sources: [target, using], parent: undefined, open: false }, () => ({
    kind: 'mergeInto',
    table: context.source(target, []) as typeof target,
    texts: resolveExtras(node.extras, context),
    using: context.source(using, []),
    on: context.expr(on),
    branches: node.branches.map(branch),
    returning: resolveOutputs(nameColumns(node.returning), context),
    upsert: false,
  }));
}
