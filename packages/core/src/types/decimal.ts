import { expected } from './mismatch.js';

const PLAIN = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;
const ANY_DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,4}))?$/i;

/** Writes a number as plain digits with no exponent, or gives `undefined` if it is no number. */
export function plainDecimal(value: unknown): string | undefined {
  if (typeof value !== 'string' && typeof value !== 'number' && typeof value !== 'bigint') return undefined;
  const text = String(value);
  if (PLAIN.test(text)) return text;
  const [, sign, whole = '', fraction = '', exponent = '0'] = ANY_DECIMAL.exec(text) ?? [];
  if (whole + fraction === '') return undefined;
  const point = whole.length + Number(exponent);
  const digits = '0'.repeat(Math.max(0, -point)) + (whole + fraction).padEnd(point, '0');
  const before = digits.slice(0, Math.max(0, point)).replace(/^0+/, '') || '0';
  const after = digits.slice(Math.max(0, point));
  return `${sign === '-' ? '-' : ''}${before}${after && `.${after}`}`;
}

/** The number of digits after the point. */
export function scaleOf(plain: string): number {
  const point = plain.indexOf('.');
  return point < 0 ? 0 : plain.length - point - 1;
}

function roundHalfAway(plain: string, scale: number): string {
  const negative = plain[0] === '-';
  const digits = plain.replace(/[-.]/g, '');
  const kept = digits.length - (scaleOf(plain) - scale);
  const units = BigInt(digits.slice(0, kept)) + (digits.charAt(kept) >= '5' ? 1n : 0n);
  const text = String(units).padStart(scale + 1, '0');
  return (negative ? '-' : '') + (scale === 0 ? text : `${text.slice(0, -scale)}.${text.slice(-scale)}`);
}

/** Whether a text is as `toDecimal` would write it, as nearly all are. It says no to some that are, such as `-0.5`. */
function isInForm(text: string, scale: number): boolean {
  const point = scale === 0 ? text.length : text.length - scale - 1;
  const start = point > 1 && text.charCodeAt(0) === 45 ? 1 : 0;
  if (point < 1 || (point > 1 && text.charCodeAt(start) === 48)) return false;
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (at === point ? code !== 46 : code < 48 || code > 57) return false;
  }
  return true;
}

/** A decimal with exactly `scale` digits after the point; with no scale, with no trailing zeros. */
export function toDecimal(value: unknown, scale: number | undefined): string {
  return typeof value === 'string' && scale !== undefined && isInForm(value, scale)
    ? value
    : rewriteDecimal(value, scale);
}

/** `toDecimal` for any number or text. */
export function rewriteDecimal(value: unknown, scale: number | undefined): string {
  let text = plainDecimal(value) ?? expected("a decimal number such as '12.50' or 12.5", value);
  const has = scaleOf(text);
  if (scale === undefined) text = has === 0 ? text : text.replace(/\.?0*$/, '');
  else if (has < scale) text += (has === 0 ? '.' : '') + '0'.repeat(scale - has);
  else if (has > scale) text = roundHalfAway(text, scale);
  return text[0] === '-' && !/[1-9]/.test(text) ? text.slice(1) : text;
}

/** The shortest number that stands for the same 4-byte float, so that 0.1 reads back as 0.1 everywhere. */
export function shortestFloat(value: number): number {
  const float = Math.fround(value);
  for (let digits = 6; digits < 9; digits++) {
    const candidate = Number(float.toPrecision(digits));
    if (Math.fround(candidate) === float) return candidate;
  }
  return Number(float.toPrecision(9));
}
