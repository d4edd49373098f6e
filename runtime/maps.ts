// Tables and hash sets whose keys JavaScript can tell apart.

import { KeyError } from "./exceptions.js";
import { accessorRef, type Ref } from "./references.js";

/** `table[key]`. `show` is Nim's `$` for a key. */
export function mapValue<K, V>(map: ReadonlyMap<K, V>, key: NoInfer<K>, show: (key: K) => string = String): V {
  const value = map.get(key);
  if (value === undefined && !map.has(key)) throw new KeyError(`key not found: ${show(key)}`);
  return value!;
}

export function valueOr<K, V>(map: ReadonlyMap<K, V>, key: NoInfer<K>, otherwise: NoInfer<V>): V {
  const value = map.get(key);
  return value === undefined ? otherwise : value;
}

export function valueOrPut<K, V>(map: Map<K, V>, key: NoInfer<K>, otherwise: NoInfer<V>): V {
  const value = map.get(key);
  if (value !== undefined) return value;
  map.set(key, otherwise);
  return otherwise;
}

const slot = <K, V>(map: Map<K, V>, key: K): Ref<V> =>
  accessorRef(
    () => map.get(key)!,
    (value) => map.set(key, value),
  );

export function entryRef<K, V>(map: Map<K, V>, key: NoInfer<K>, show?: (key: K) => string): Ref<V> {
  mapValue(map, key, show);
  return slot(map, key);
}

export function entryRefOrPut<K, V>(map: Map<K, V>, key: NoInfer<K>, otherwise: NoInfer<V>): Ref<V> {
  valueOrPut(map, key, otherwise);
  return slot(map, key);
}

/** A new iterator would step over the gaps that all earlier calls have left. */
const takers = /* @__PURE__ */ new WeakMap<object, Iterator<unknown>>();

/** Removes the oldest key of a set that is not empty. */
export function takeFirst<K>(set: Set<K>): K {
  if (!takers.has(set)) takers.set(set, set.values());
  const key = takers.get(set)!.next().value as K;
  set.delete(key);
  return key;
}

export function overwriteSet<K>(target: Set<K>, source: ReadonlySet<K>): void {
  if (target === source) return;
  target.clear();
  for (const key of source) target.add(key);
}
