import { Lru } from '@pkg/core/dialect';
import { expect, it } from 'vitest';

it('a bounded map drops the entry that was used longest ago, and tells of it', () => {
  const dropped = [];
  const map = new Lru(3, (value, key) => dropped.push([key, value]));
  for (const key of 'abc') map.set(key, key.toUpperCase());
  expect(map.get('a')).toBe('A');
  map.set('d', 'D');
  map.set('c', 'again');
  map.set('e', 'E');
  expect(dropped).toEqual([
    ['b', 'B'],
    ['a', 'A'],
  ]);
  expect([map.get('b'), map.clear(), map.size]).toEqual([undefined, ['D', 'again', 'E'], 0]);
});

it('an entry in steady use outlasts any number of others', () => {
  const map = new Lru(2);
  map.set('kept', -1);
  for (let i = 0; i < 100; i++) {
    map.set(i, i);
    expect(map.get('kept')).toBe(-1);
  }
  expect(new Lru(0).set('none', 1)).toBe(1);
});
