/** Each call runs on to the next `yield`, with new arguments. */
export interface ClosureIterator<Args extends unknown[], T> {
  (...args: Args): T;
  finished: boolean;
}

/** `zero` makes what calls give once the iterator has finished. */
export function closureIterator<Args extends unknown[], T>(
  body: (...args: Args) => Generator<T, T, Args>,
  zero?: () => T,
): ClosureIterator<Args, T> {
  let running: Generator<T, T, Args> | undefined;
  const resume = (...args: Args): T => {
    if (iterator.finished) return zero?.() as T;
    running ??= body(...args);
    // An exception ends the iterator too.
    let step: IteratorResult<T, T> | undefined;
    try {
      step = running.next(args);
      return step.value;
    } finally {
      iterator.finished = !step || step.done === true;
    }
  };
  const iterator = Object.assign(resume, { finished: false });
  return iterator;
}
