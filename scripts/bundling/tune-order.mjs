// Improves function-order.txt for the service that bench/budgets.mjs measures: node tune-order.mjs SECONDS, after a build.
import { readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { bundle, OUR_SERVICES } from '../../bench/suites/weight.mjs';
import { ORDER_FILE, statementsOf } from './function-order.mjs';

const GRAM = 7;
const CANDIDATES = 12;

/** The statements of the service's bundle, each with its minified text, and its name and file in our build. */
function readService() {
  const plain = statementsOf(bundle(OUR_SERVICES.PostgreSQL, { minify: false, minifySyntax: true }));
  const minified = statementsOf(bundle(OUR_SERVICES.PostgreSQL));
  let file;
  return plain.map((statement, i) => {
    file = /^\/\/ (\S*packages\/\S+)$/m.exec(statement.text)?.[1] ?? file;
    return {
      ...statement,
      file,
      length: statement.text.length,
      text: minified[i].text,
      declaration: minified[i].declaration,
    };
  });
}

/** For each function, the statements of its file that share the most rare pieces of text with it. */
function likeness(statements) {
  const owners = new Map();
  for (const statement of statements) {
    const { text } = statement;
    statement.grams = new Set(
      Array.from({ length: Math.max(0, text.length - GRAM) }, (_, i) => text.slice(i, i + GRAM)),
    );
    for (const gram of statement.grams) owners.set(gram, [...(owners.get(gram) ?? []), statement]);
  }
  return (own) => {
    const scores = new Map();
    for (const others of Array.from(own.grams, (gram) => owners.get(gram)))
      for (const other of others) scores.set(other, (scores.get(other) ?? 0) + 1 / others.length);
    return [...scores.keys()]
      .filter((other) => other !== own && other.name && other.file === own.file)
      .sort((a, b) => scores.get(b) - scores.get(a))
      .slice(0, CANDIDATES);
  };
}

/** A minifier joins neighbouring variables into one statement. */
function sizeOf(statements) {
  const texts = statements.map(({ text, declaration }, i) =>
    declaration
      ? `${statements[i - 1]?.declaration ? '' : 'var '}${declaration}${statements[i + 1].declaration ? ',' : ';'}`
      : text,
  );
  return gzipSync(texts.join(''), { level: 9 }).length;
}

const isMovable = ({ isFunction, isInert }) => isFunction || isInert;
const random = (items) => items[Math.floor(Math.random() ** 2 * items.length)];

let order = readService();
let best = sizeOf(order);
console.log(`From ${best} bytes`);
const alike = likeness(order);
const movables = order.filter(isMovable).sort((a, b) => b.text.length - a.text.length);
const candidates = new Map(movables.map((each) => [each, alike(each)]));
/** What each inert value has to stay ahead of. */
const limits = new Map(order.map((each, i) => [each, each.isInert && order.slice(i).find((next) => !isMovable(next))]));
for (const end = Date.now() + 1000 * Number(process.argv[2] ?? 300); Date.now() < end; ) {
  const first = random(movables);
  const beside = random(candidates.get(first));
  const tried = [...order];
  const moved = tried.splice(order.indexOf(first), random([1, 1, 2, 3, 5, 8]));
  const place = tried.indexOf(beside) + Math.round(Math.random());
  const mayGo = (each) =>
    isMovable(each) &&
    each.file === tried[place - 1]?.file &&
    (!each.isInert || place <= tried.indexOf(limits.get(each)));
  if (!moved.every(mayGo)) continue;
  tried.splice(place, 0, ...moved);
  const size = sizeOf(tried);
  // A move that costs a byte may open the way to a better one.
  if (size <= best + (end - Date.now() > 60_000 ? 1 : 0)) [best, order] = [size, tried];
}
console.log(`to ${best}. Build again to use it.`);

/** The bundler adds a number to a name that two files have, so the built file says what a statement is called there. */
function paragraphOf(file) {
  const built = statementsOf(readFileSync(file, 'utf8')).filter(({ name }) => name);
  const stem = (name) => name.replace(/\$?\d+$/, '');
  const names = order
    .filter((each) => each.name && each.file === file)
    .flatMap(({ name, length }) => {
      const namesakes = built.filter((each) => stem(each.name) === stem(name));
      const distance = (each) => Math.abs(Math.log(each.text.length / length));
      return namesakes.sort((a, b) => distance(a) - distance(b))[0]?.name ?? [];
    });
  return names.join(' ').replace(/(.{1,120})(?: |$)/g, '$1\n');
}
const files = new Set(order.flatMap(({ file }) => file ?? []));
writeFileSync(ORDER_FILE, Array.from(files, paragraphOf).join('\n'));
