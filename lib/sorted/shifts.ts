// Inserting into and removing from a leaf. At this size `splice` is slower than a loop. Each loop carries the
// displaced element along, so a slot is bounds-checked once, and takes four steps at a time between the engine's
// checks of the array.
//
// Keys and values never pass through the same statement: one that met both an array of doubles and an array of
// objects would make V8 convert the first to the second, and box every number in it.

export function insertEntry<K, V>(keys: K[], values: V[], index: number, key: K, value: V): void {
  const { length } = keys;
  let i = index;
  for (; i + 3 < length; i += 4) {
    const key0 = keys[i];
    const key1 = keys[i + 1];
    const key2 = keys[i + 2];
    const key3 = keys[i + 3];
    keys[i] = key;
    keys[i + 1] = key0;
    keys[i + 2] = key1;
    keys[i + 3] = key2;
    key = key3;
    const value0 = values[i];
    const value1 = values[i + 1];
    const value2 = values[i + 2];
    const value3 = values[i + 3];
    values[i] = value;
    values[i + 1] = value0;
    values[i + 2] = value1;
    values[i + 3] = value2;
    value = value3;
  }
  for (; i < length; i++) {
    const displacedKey = keys[i];
    const displacedValue = values[i];
    keys[i] = key;
    values[i] = value;
    key = displacedKey;
    value = displacedValue;
  }
  keys.push(key);
  values.push(value);
}

export function removeEntry<K, V>(keys: K[], values: V[], index: number): void {
  let key = keys.pop() as K;
  let value = values.pop() as V;
  let i = keys.length - 1;
  for (; i - 3 >= index; i -= 4) {
    const key0 = keys[i];
    const key1 = keys[i - 1];
    const key2 = keys[i - 2];
    const key3 = keys[i - 3];
    keys[i] = key;
    keys[i - 1] = key0;
    keys[i - 2] = key1;
    keys[i - 3] = key2;
    key = key3;
    const value0 = values[i];
    const value1 = values[i - 1];
    const value2 = values[i - 2];
    const value3 = values[i - 3];
    values[i] = value;
    values[i - 1] = value0;
    values[i - 2] = value1;
    values[i - 3] = value2;
    value = value3;
  }
  for (; i >= index; i--) {
    const displacedKey = keys[i];
    const displacedValue = values[i];
    keys[i] = key;
    values[i] = value;
    key = displacedKey;
    value = displacedValue;
  }
}

export function insertElement<K>(keys: K[], index: number, key: K): void {
  for (let i = keys.push(key) - 1; i > index; i--) keys[i] = keys[i - 1];
  keys[index] = key;
}

export function removeElement<K>(keys: K[], index: number): void {
  for (let i = index + 1; i < keys.length; i++) keys[i - 1] = keys[i];
  keys.pop();
}
