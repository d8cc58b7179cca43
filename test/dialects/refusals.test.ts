import { UnsupportedError } from '@pkg/core';
import { oracle } from '@pkg/dialect-oracle';
import { describe, expect, it } from 'vitest';
import { cases } from '../behaviour/cases.js';
import { DIALECTS, emit } from '../support/dialects.js';

const variants = [...Object.entries(DIALECTS), ['oracle', oracle({ limitStyle: 'rownum', optimizeLimits: true })]];

describe.each(variants)('%s compiles each behaviour case or refuses it', (variant, dialect) => {
  it.each(cases)('%s', (name, { statement, params, refusedBy }) => {
    const compile = (options) => statement.compile(dialect, { params: [params].flat()[0], ...options }).sql;
    if (refusedBy?.includes(variant)) return expect(compile).toThrow(UnsupportedError);
    const sql = compile();
    expect(sql).not.toMatch(/undefined|\[object|\0/);
    emit(variant, name, sql);
    emit(variant, `${name} (literals)`, compile({ literalBinds: true, pretty: true }));
  });
});
