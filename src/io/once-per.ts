/** Makes work that several callers share happen once for an object, and go when the object does. */
export function oncePer<Key extends object, Result>(
  work: (key: Key) => Result,
): (key: Key) => Result {
  const done = new WeakMap<Key, Result>();
  return (key) => {
    if (!done.has(key)) done.set(key, work(key));
    return done.get(key) as Result;
  };
}
