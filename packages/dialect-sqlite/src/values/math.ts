// SQLite's math functions, for a build that lacks them, as Deno's does.

type Body = (...args: unknown[]) => number | bigint | null;

const NUMERIC_TEXT = /^\s*[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?\s*$/i;

/** A text counts as the number that it spells, and anything else that is no number as NULL. */
function toNumeric(value: unknown): number | bigint | null {
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  if (typeof value !== 'string' || !NUMERIC_TEXT.test(value)) return null;
  return /[.e]/i.test(value) || BigInt.asIntN(64, BigInt(value)) !== BigInt(value) ? Number(value) : BigInt(value);
}

function onDoubles(compute: (...numbers: number[]) => number): Body {
  return (...args) => {
    const numbers = args.map(toNumeric);
    const result = numbers.includes(null) ? Number.NaN : compute(...numbers.map(Number));
    return Number.isNaN(result) ? null : result;
  };
}

/** An integer stays one, with all its digits. */
function rounding(round: (number: number) => number): Body {
  return (value) => {
    const number = toNumeric(value);
    return typeof number === 'number' ? round(number) : number;
  };
}

const ofPositive = (log: (x: number) => number) => (x: number) => (x > 0 ? log(x) : Number.NaN);
const ln = ofPositive(Math.log);
const log10 = ofPositive(Math.log10);
/** C gives 1 for these, and JavaScript NaN. */
const power = onDoubles((x, y) => (Math.abs(x) === 1 && !Number.isFinite(y) ? 1 : x ** y));

const AS_IN_JAVASCRIPT = 'sqrt exp sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh'.split(' ');

/** Each function by its name. */
export function mathFunctions(): Readonly<Record<string, Body>> {
  return {
    ...Object.fromEntries(AS_IN_JAVASCRIPT.map((name) => [name, onDoubles(Math[name as 'atan2'])])),
    ceil: rounding(Math.ceil),
    ceiling: rounding(Math.ceil),
    floor: rounding(Math.floor),
    trunc: rounding(Math.trunc),
    mod: onDoubles((x, y) => x % y),
    power,
    pow: power,
    ln: onDoubles(ln),
    log10: onDoubles(log10),
    log2: onDoubles(ofPositive(Math.log2)),
    log: onDoubles((base, x) => (x === undefined ? log10(base) : base > 1 ? ln(x) / ln(base) : Number.NaN)),
    degrees: onDoubles((x) => x * (180 / Math.PI)),
    radians: onDoubles((x) => x * (Math.PI / 180)),
    pi: () => Math.PI,
  };
}
