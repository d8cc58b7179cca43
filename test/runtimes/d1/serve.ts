import { exceptionOf, isDeclared } from '../../support/sqlite-exceptions.js';
import { useBindings } from './databases.js';
import { runFile } from './runner.js';

function isLeftOut(name) {
  const exception = exceptionOf('d1', name);
  return exception !== undefined && exception.error === undefined;
}

function judged({ name, state, error }) {
  if (state === 'passed' && exceptionOf('d1', name))
    return { name, state: 'failed', error: 'It passes, but is declared as an exception.' };
  const isExcepted = state === 'failed' ? isDeclared('d1', name, error) : isLeftOut(name);
  return { name, state: isExcepted ? 'excepted' : state, error };
}

/** A Worker that runs the test file which a request's path names. */
export const serve = (files) => ({
  async fetch(request, env) {
    useBindings(env);
    const outcomes = await runFile(files[new URL(request.url).pathname.slice(1)], isLeftOut);
    return Response.json(outcomes.map(judged));
  },
});
