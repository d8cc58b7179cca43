import { type DdlSyntax, standardDdl } from '@pkg/core/dialect';

/** Where PostgreSQL's DDL differs from the standard. */
export function ddl(hasVirtualColumns: boolean): Partial<DdlSyntax> {
  return {
    nativeEnums: true,
    // A stored column gives the same values.
    generated: (column, w) => standardDdl.generated(column, w).replace(/VIRTUAL$/, hasVirtualColumns ? '$&' : 'STORED'),
    createEnum: (type, w) =>
      `CREATE TYPE ${w.type(type)} AS ENUM (${type.details.enum?.members.map(w.text).join(', ')})`,
  };
}
