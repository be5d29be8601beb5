/** A reference that a proxy does not wrap, a deep freeze or copy does not follow, and equality takes by identity. */
export type Handle<T> = () => T;

/** The one handle of an object, made when it is first needed. */
export function handleOf<T extends { handle: Handle<T> | undefined }>(target: T): Handle<T> {
  return (target.handle ??= createHandle(target));
}

export function createHandle<T>(target: T): Handle<T> {
  return () => target;
}
