import { ArgumentError } from '../errors.js';
import { remember, remembered } from './remembered.js';

const MAX_DEPTH = 1000;

/** Whether a value is an object literal or parsed JSON, and no instance of a class. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Whether a value holds data by key: an object literal, or an instance of a class of the user's. */
export function isRecord(value: unknown): boolean {
  return Object.prototype.toString.call(value) === '[object Object]';
}

/** A plain object with copies of the fields of any. */
export function snapshotFields(value: object, depth = 0): Record<string, unknown> {
  const copy: Record<string, unknown> = { ...value };
  for (const key in copy) if (typeof copy[key] === 'object') copy[key] = snapshot(copy[key], depth);
  return copy;
}

/** Copies a value, so that changing it later changes no statement. Instances of the user's classes stay as they are. */
export function snapshot(value: unknown, depth = 0): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Date) return remember(new Date(value.getTime()), remembered(value));
  if (value instanceof Uint8Array) return Uint8Array.prototype.slice.call(value);
  if (depth > MAX_DEPTH) throw new ArgumentError(`A value refers to itself or is nested past ${MAX_DEPTH} levels.`);
  if (!Array.isArray(value) && !isPlainObject(value)) return value;
  const copy = Array.isArray(value) ? value.map((item) => snapshot(item, depth + 1)) : snapshotFields(value, depth + 1);
  return remember(copy, remembered(value));
}
