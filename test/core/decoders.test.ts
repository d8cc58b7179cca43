import { t } from '@pkg/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { rewriteDecimal, toDecimal } from '../../packages/core/src/types/decimal.js';
import {
  parseAnyTimestamp,
  parseTimestamp,
  toDateText,
  toTimestampText,
} from '../../packages/core/src/types/temporal.js';
import { fuzzOptions } from '../fuzz/statements.js';
import { DIALECTS } from '../support/dialects.js';

// The decoders have short cuts for the usual values, which must give what the long way does.

function outcome(read, value) {
  try {
    return read(value);
  } catch (error) {
    return error.message;
  }
}

const holds = (runs, ...parts) => {
  const check = parts.pop();
  fc.assert(
    fc.property(...parts, (...values) => void check(...values)),
    fuzzOptions(runs),
  );
};

/** The texts as they are, and with one character changed, added or left out. */
const withSlips = (texts) =>
  fc.oneof(
    texts,
    fc
      .tuple(texts, fc.nat(40), fc.nat(1), fc.constantFrom('', ...'09/:-+. TZaFg\n٣İ'))
      .map(
        ([text, at, cut, other]) =>
          text.slice(0, at % (text.length + 1)) + other + text.slice((at % (text.length + 1)) + cut),
      ),
  );

const two = (max) => fc.nat(max).map((number) => String(number).padStart(2, '0'));
const days = fc.tuple(two(99), two(99), two(13), two(32)).map(([c, y, month, day]) => `${c}${y}-${month}-${day}`);
const digits = (most) => fc.string({ unit: fc.constantFrom(...'0001599'), maxLength: most, size: 'max' });
const decoderOf = (dialect, { type }, doubt) => DIALECTS[dialect].decoder(type, doubt);

it('a timestamp is read as its parts say, or refused', () => {
  const fraction = fc.oneof(
    fc.constant(''),
    digits(9).map((part) => `.${part}`),
  );
  const zone = fc.constantFrom('', '', '+00', '+00', '-00', '+01', '+00:30', 'Z', '+00 BC');
  const texts = fc
    .tuple(days, fc.constantFrom(' ', 'T'), two(24), two(60), two(60), fraction, zone)
    .map(([day, between, h, m, s, part, offset]) => `${day}${between}${h}:${m}:${s}${part}${offset}`);
  const read = decoderOf('postgres', t.timestamp());
  const seen = (parse, text) => {
    const date = outcome(parse, text);
    return date instanceof Date ? [date.getTime(), outcome(toTimestampText, date)] : 'refused';
  };
  holds(5000, withSlips(texts), (text) => expect(seen(read, text)).toEqual(seen(parseAnyTimestamp, text)));
});

it('a Date is written and read by the calendar of JavaScript', () => {
  const agree = (time) => {
    const iso = new Date(time).toISOString();
    const text = `${iso.slice(0, 10)} ${iso.slice(11, 23)}000`;
    return (
      toTimestampText(new Date(time)) === text && +parseTimestamp(text) === time && +parseAnyTimestamp(iso) === time
    );
  };
  const [first, last] = [Date.parse('0001-01-01T00:00:00Z'), Date.parse('9999-12-31T23:59:59.999Z')];
  const edges = Array.from({ length: 9998 }, (_, i) => String(i + 2).padStart(4, '0'))
    .flatMap((year) => [Date.parse(`${year}-01-01`), Date.parse(`${year}-03-01`)])
    .flatMap((time) => [time - 1, time]);
  expect([first, last, ...edges].filter((time) => !agree(time))).toEqual([]);
  holds(2000, fc.integer({ min: first, max: last }), (time) => expect(agree(time)).toBe(true));
  expect(() => toTimestampText(new Date(first - 1))).toThrow('it is BC');
  expect(() => toTimestampText(new Date(last + 1))).toThrow('it is too late');
  expect(() => toTimestampText(new Date(Number.NaN))).toThrow('a valid Date');
});

it('a date is taken if the calendar has it', () => {
  holds(3000, withSlips(days), (text) => {
    const isReal = /^(?!0000)\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text) === true;
    expect(outcome(toDateText, text) === text).toBe(isReal);
  });
});

it('a decimal that is passed on as it is needed no rewriting', () => {
  const texts = fc.tuple(fc.constantFrom('', '-'), digits(3), fc.constantFrom('', '.', '.'), digits(3));
  holds(5000, withSlips(texts.map((parts) => parts.join(''))), fc.nat(3), (text, scale) =>
    expect(outcome((value) => toDecimal(value, scale), text)).toBe(
      outcome((value) => rewriteDecimal(value, scale), text),
    ),
  );
});

it('a bigint keeps every digit', () => {
  const read = decoderOf('postgres', t.bigint());
  holds(1000, fc.bigInt(-(2n ** 63n), 2n ** 63n), fc.bigInt(0n, 18n), (big, cut) =>
    expect(read(String(big / 10n ** cut))).toBe(big / 10n ** cut),
  );
});

it('a number that JSON cannot keep is noticed at any place in the text', () => {
  for (let padding = 0; padding < 40; padding++) {
    for (const number of ['9007199254740993', '900719925474099', '12345678901234567891']) {
      for (const text of [`${' '.repeat(padding)}${number}`, `["${'1'.repeat(padding)}",${number},1]`]) {
        let doubts = 0;
        decoderOf('postgres', t.json(), () => doubts++)(text);
        expect(doubts, text).toBe(number.length > 15 ? 1 : 0);
      }
    }
  }
});

it("SQLite's decimals have the digits of their double", () => {
  const units = fc.oneof(fc.integer({ min: -200, max: 200 }), fc.integer({ min: 1 - 1e15, max: 1e15 - 1 }));
  const agree = (whole, scale, written) => {
    const value = Number(`${whole}e-${written}`);
    fc.pre(Math.abs(value) < 10 ** (15 - scale));
    expect(DIALECTS.sqlite.decoder(t.numeric(15, scale).type)(value)).toBe(toDecimal(value.toPrecision(15), scale));
  };
  fc.assert(fc.property(units, fc.nat(15), fc.nat(15), agree), fuzzOptions(2000));
});

it('SQLite doubts each UUID that is not in lower case with its hyphens', () => {
  holds(2000, withSlips(fc.uuid()), (text) => {
    let isOwn = true;
    outcome(
      decoderOf('sqlite', t.uuid(), () => {
        isOwn = false;
      }),
      text,
    );
    expect(isOwn).toBe(/^[\da-f]{8}-[-\da-f]{27}$/.test(text));
  });
});
