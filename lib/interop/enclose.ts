// Deep equality, deep copies, deep freezes and reactive proxies all walk an object's own properties. So a container or
// view has just two: a function, behind which none of them can reach, and a getter of its contents.

/**
 * Returns the state. A method that is about to change it passes its `this`, and a draft is refused: immer could not
 * see the change, which would land in the base.
 */
export type Internals<State> = (changer?: object) => State;

export interface Description {
  /** What equality is to compare. */
  readonly elements: unknown;
  /** Makes the state of `blank`, another like this one, from a copy of the elements. */
  readonly rebuild: (elements: never, blank: object) => unknown;
}

export interface Enclosed<State> {
  readonly internals: Internals<State>;
  describeContents(): Description;
}

interface Contents {
  readonly elements: unknown;
  readonly recipe: Recipe;
}

const CONTENTS = '[[Contents]]';
const IMMER_DRAFT = /* @__PURE__ */ Symbol.for('immer-state');

/** Carries a function through a deep copy, yet equals every other recipe, so that two comparators need not be one. */
class Recipe {
  /** Makes `structuredClone` and `postMessage` fail with this advice, where they would make a useless plain object. */
  readonly advice = Symbol.for('Send toArray() instead: a container or view');
  readonly #rebuild: Description['rebuild'];

  constructor(rebuild: Description['rebuild']) {
    this.#rebuild = rebuild;
  }

  /** An error is the one kind of object that lodash copies by reference and compares by value. */
  get [Symbol.toStringTag](): string {
    return 'Error';
  }

  /** Whoever prints an error expects a name. */
  get name(): string {
    return 'Recipe';
  }

  follow(elements: unknown, blank: object): unknown {
    return this.#rebuild(elements as never, blank);
  }
}

const contentsProperty = {
  enumerable: true,
  configurable: true,
  get(this: Enclosed<unknown>): Contents {
    const { elements, rebuild } = this.describeContents();
    return { elements, recipe: new Recipe(rebuild) };
  },
};

/** Call once, from the constructor. */
export function enclose<State>(owner: Enclosed<State>, state: State): void {
  const internals: Internals<State> = (changer) => {
    if (changer !== undefined && changer !== owner) assertNotDraft(changer);
    return state;
  };
  Object.defineProperty(owner, 'internals', { value: internals, configurable: true });
  Object.defineProperty(owner, CONTENTS, contentsProperty);
}

export function assertNotDraft(container: object): void {
  if ((container as Record<symbol, unknown>)[IMMER_DRAFT] === undefined) return;
  throw new TypeError(
    'An immer draft of a container is read-only. Assign a copy and change that: draft.items = draft.items.clone()',
  );
}

/** Lets a deep copy, which assigns the copied contents to a blank instance, make a working one. */
export function supportDeepCopies({ prototype }: { prototype: object }): void {
  Object.defineProperty(prototype, CONTENTS, {
    set(this: Enclosed<unknown>, { elements, recipe }: Contents) {
      enclose(this, recipe.follow(elements, this));
    },
  });
}

/** For each class of container that has a tag of its own. */
export function registerContainer(containerClass: { prototype: { readonly [Symbol.toStringTag]: string } }): void {
  const { prototype } = containerClass;
  supportDeepCopies(containerClass);
  Object.defineProperties(prototype, {
    // lodash looks inside an object only if it can mask the tag. Vue leaves one that has a tag alone.
    [Symbol.toStringTag]: { value: prototype[Symbol.toStringTag], writable: true, configurable: true },
    // Otherwise immer would hand out the base's own container, and nothing could tell that it is used in a recipe.
    [Symbol.for('immer-draftable')]: { value: true, writable: true, configurable: true },
  });
}
