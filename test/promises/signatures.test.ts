import { expect, test } from 'vitest';
import { differences } from '../../scripts/released/signatures.mjs';

const report = (code) => `## API Report\n\n\`\`\`ts\n${code}\n\`\`\`\n`;

test.each([
  ['a new export', '', 'export function f(): void;', []],
  ['an optional member', 'export interface A {}', 'export interface A { b?: 1 }', []],
  ['a new method', 'export class A {}', 'export class A { b(): void; }', []],
  ['a new function of a namespace', 'export const t: { a(): 1 };', 'export const t: { a(): 1; b(): 2 };', []],
  [
    'other quotes and numbers',
    'export type A = Box$1<"a">; type Box$1<T> = T;',
    "export type A = Box_2<'a'>; type Box_2<T> = T;",
    [],
  ],
  ['a lost export', 'export function f(): void;', '', ['export f']],
  ['a type that is no longer exported', 'export type A = 1;', 'type A = 1;', ['export A']],
  ['a lost alias', 'type A = 1; export { A as B }', 'type A = 1;', ['export B']],
  ['a lost member', 'export const t: { a(): 1; b(): 2 };', 'export const t: { a(): 1 };', ['t.b']],
  ['a required member', 'export interface A {}', 'export interface A { b: 1 }', ['A.b']],
  ['a member that becomes required', 'export type A = { b?: 1 };', 'export type A = { b: 1 };', ['A.b']],
  ['a changed helper', 'export type A = B; type B = 1 | 2;', 'export type A = B; type B = 1;', ['B']],
  ['a lost base', 'export class A extends B {}', 'export class A {}', ['A']],
  ['a further overload', 'export function f(): 1;', 'export function f(): 1; export function f(a: 1): 2;', ['f']],
])('the comparison of API reports judges %s', (_, before, after, keys) => {
  expect(differences(report(before), report(after)).map(({ key }) => key)).toEqual(keys);
});
