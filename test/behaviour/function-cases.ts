import { bindParam, func, intersect, literal, select, series, t, values } from '@pkg/core';

const MYSQL5 = ['mysql5'];
const near = (number) => ({ asymmetricMatch: (value) => Math.abs(value - number) <= Math.abs(number) * 1e-12 });

/** Runs expressions on the rows of a table of values, and takes one row of results for each. */
function onRows(types, pairs, project, refusedBy) {
  const { c } = values(
    { place: t.integer(), ...types },
    pairs.map(([given], i) => [i, ...given]),
  );
  const columns = project(c).map((column, i) => column.label(`c${i}`));
  return { statement: select(...columns).orderBy(c.place), rows: pairs.map(([, results]) => results), refusedBy };
}

const one = (pairs, refusedBy) => ({
  statement: select(...pairs.map(([value], i) => value.label(`c${i}`))),
  rows: [pairs.map(([, result]) => result)],
  refusedBy,
});

const UNITS = ['year', 'quarter', 'month', 'week', 'day', 'hour', 'minute', 'second', 'millisecond'];
const moment = new Date('2024-05-31T10:20:30.456Z');
const numbers = values({ n: t.integer(), huge: t.double(), price: t.numeric(10, 2), flag: t.boolean() }, [
  [1, 1e9 + 1, '0.10', true],
  [2, 1e9 + 2, '0.15', null],
  [6, 1e9 + 6, '-0.30', false],
  [null, null, null, true],
]).c;
const months = series('2024-01-31', '2024-03-31', 1, 'month');
const hours = series(moment, bindParam('until'), -12, 'hour');

export const functionCases = {
  'dateAdd and dateDiff undo each other': one(
    UNITS.map((unit) => [func.dateDiff(func.dateAdd(moment, 2, unit), moment, unit), unit === 'quarter' ? 1 : 2]),
  ),
  'dateTrunc by each unit': one(
    ['01-01T00', '04-01T00', '05-01T00', '05-27T00', '05-31T00', '05-31T10', '05-31T10:20', '05-31T10:20:30'].map(
      (start, i) => [
        func.dateTrunc(moment, UNITS[i]),
        new Date(`2024-${start}${'00-00T00:00:00Z'.slice(start.length)}`),
      ],
    ),
  ),
  'the end of a month clamps': one([
    [func.dateAdd('2024-01-31', 1, 'month'), '2024-02-29'],
    [func.dateAdd('2023-02-28', 1, 'month'), '2023-03-28'],
    [func.dateDiff('2024-02-29', '2024-01-31', 'month'), 0],
    [func.dateTrunc(moment, 'millisecond'), moment],
  ]),
  'a series of months': {
    statement: select(months).orderBy(months.c.value),
    rows: [['2024-01-31'], ['2024-02-29'], ['2024-03-31']],
    refusedBy: MYSQL5,
  },
  'a series that counts down to a parameter': {
    statement: select(func.count(hours.c.value)),
    params: { until: new Date('2024-05-30') },
    rows: [[3]],
    refusedBy: MYSQL5,
  },
  'div with a scale rounds half away from zero': onRows(
    { a: t.numeric(12, 2), b: t.numeric(8, 3), n: t.integer() },
    [
      [
        ['2.01', '2', 8],
        ['1.01', '0.2513', '4', '5.33'],
      ],
      [
        ['-2.01', '2', -1],
        ['-1.01', '2.0100', '-1', '-0.67'],
      ],
      [
        ['-0.01', '300', 3],
        ['0.00', '-0.0033', '0', '2.00'],
      ],
      [
        ['9999999999.99', '0.007', 7],
        ['1428571428570.00', '1428571428.5700', '1000', '4.67'],
      ],
      [
        ['1', '0', 0],
        [null, null, null, '0.00'],
      ],
      [
        [null, null, null],
        [null, null, null, null],
      ],
    ],
    ({ a, b, n }) => [a.div(b, { scale: 2 }), a.div(n, { scale: 4 }), n.div(b, { scale: 0 }), n.div(1.5, { scale: 2 })],
  ),
  'an exact quotient compares and adds as a decimal': one([
    [literal(1).div(3, { scale: 2 }).eq('0.33'), true],
    [literal(-1).div(300, { scale: 2 }).eq(0), true],
    [literal(2).div(3, { scale: 12 }).add(1), '1.666666666667'],
    [literal('2.675', t.numeric()).div(1, { scale: 2 }), '2.68'],
  ]),
  'avg with a scale': one([
    [func.avg(numbers.price, { scale: 3 }), '-0.017'],
    [func.avg(numbers.price, { scale: 2 }).filter(numbers.n.lt(3)), '0.13'],
    [func.avg(numbers.n.distinct(), { scale: 1 }), '3.0'],
    [func.avg(numbers.n, { scale: 1 }).filter(numbers.n.lt(0)), null],
  ]),
  'variance and stddev are those of a sample': one([
    [func.variance(numbers.n), near(7)],
    [func.variance(numbers.huge), near(7)],
    [func.stddev(numbers.n), near(Math.sqrt(7))],
    [func.variance(numbers.price).filter(numbers.n.lt(3)), near(0.00125)],
    [func.stddev(numbers.n).filter(numbers.n.eq(1)), null],
    [func.variance(numbers.n).filter(numbers.n.lt(0)), null],
  ]),
  'every and some pass over NULL': one([
    [func.every(numbers.n.gt(0)), true],
    [func.every(numbers.flag), false],
    [func.some(numbers.flag), true],
    [func.some(numbers.n.gt(6)), false],
    [func.every(numbers.flag).filter(numbers.n.eq(2)), null],
  ]),
  'the statistics over a window': onRows(
    { n: t.integer() },
    [
      [[1], [null, null, '1.0', true]],
      [[4], [near(4.5), near(Math.sqrt(4.5)), '2.5', false]],
      [[4], [0, 0, '4.0', false]],
      [[null], [null, null, '4.0', false]],
    ],
    ({ place, n }) =>
      [func.variance(n), func.stddev(n), func.avg(n, { scale: 1 }), func.every(n.lt(2))].map((call) =>
        call.over({ orderBy: place, rows: [-1, 0] }),
      ),
    MYSQL5,
  ),
  'the ends of a text go by characters': onRows(
    { word: t.varchar(10), n: t.integer() },
    [
      [
        ['é😀c', 2],
        ['é😀', '😀c', 'é😀', 'é😀'],
      ],
      [
        ['é😀c', 6],
        ['é😀c', 'é😀c', '😀-😀é😀c', 'é😀c   '],
      ],
      [
        ['ab ', 3],
        ['ab ', 'ab ', 'ab ', 'ab '],
      ],
      [
        [null, 2],
        [null, null, null, null],
      ],
      [
        ['ab', null],
        [null, null, null, null],
      ],
    ],
    ({ word, n }) => [func.left(word, n), func.right(word, n), func.lpad(word, n, '😀-'), func.rpad(word, n)],
  ),
  'a length below one gives no text': onRows(
    { n: t.integer() },
    [
      [[0], ['<>']],
      [[-1], ['<>']],
    ],
    ({ n }) => [
      func.concat('<', func.left('abc', n), func.right('abc', n), func.lpad('abc', n), func.rpad('abc', n), '>'),
    ],
  ),
  'ltrim and rtrim take only spaces': one([
    [func.ltrim('  \ta '), '\ta '],
    [func.rtrim(' a\t  '), ' a\t'],
    [func.lpad(func.right(func.rpad('7', 3, '0'), 2), 4, '1'), '1100'],
  ]),
  'position minds case and accents': onRows(
    { word: t.varchar(10), part: t.varchar(10) },
    [
      [['😀Aáa', 'a'], [4]],
      [['a😀😁', '😁'], [3]],
      [['abc', 'B'], [0]],
      [['a b ', ' '], [2]],
      [['a%', '%'], [2]],
      [[null, 'a'], [null]],
      [['a', null], [null]],
    ],
    ({ word, part }) => [func.position(word, part)],
  ),
  'math is NULL outside its domain': onRows(
    { x: t.double() },
    [
      [[4], [2, near(Math.log(4)), near(Math.exp(4)), 1]],
      [[0], [0, null, 1, 0]],
      [[-0.5], [null, null, near(Math.exp(-0.5)), -1]],
      [[1024], [32, near(Math.log(1024)), null, 1]],
      [[-1000], [null, null, 0, -1]],
      [[null], [null, null, null, null]],
    ],
    ({ x }) => [func.sqrt(x), func.ln(x), func.exp(x), func.sign(x)],
  ),
  'power is NULL where it is no double': onRows(
    { x: t.double(), y: t.double() },
    [
      [[2, 10], [1024]],
      [[-2, 3], [-8]],
      [[4, -0.5], [0.5]],
      [[0, 0], [1]],
      [[0, 2], [0]],
      [[0, -1], [null]],
      [[-8, 0.5], [null]],
      [[10, 400], [null]],
      [[-10, 401], [null]],
      [[10, -400], [0]],
      [[null, 0], [null]],
      [[1, null], [null]],
    ],
    ({ x, y }) => [func.power(x, y)],
  ),
  'a negative zero is zero to intersect': {
    statement: intersect(select(literal(0, t.double()).mul(numbers.n.neg())), select(literal(0, t.double()))),
    rows: [[near(0)]],
    refusedBy: MYSQL5,
  },
  'math on exact numbers gives doubles': one([
    [func.power(literal(2), -1), 0.5],
    [func.power(func.power(2, 3), 2), 64],
    [func.power(-1, 0.5), null],
    [func.sqrt(literal('2.00', t.numeric(5, 2))), Math.SQRT2],
    [func.exp(literal(1)), near(Math.E)],
    [func.ln(literal(0)), null],
    [func.sign(literal('-0.01', t.numeric(5, 2))), -1],
  ]),
};
