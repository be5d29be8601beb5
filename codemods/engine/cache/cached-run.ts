import type { FileView } from '../../../rules/compiler/loading/file-view.js';
import type { CheckedFile, Results } from '../results.js';
import type { Catalogue } from '../settings/config-schema.js';
import { digestOf } from './digest.js';
import { type Observations, ObservedView } from './observations.js';
import { Store, type StorePlace } from './store.js';

// Nothing here loads TypeScript, which alone takes longer than a run that finds nothing changed.

/** Each kind of run keeps its last results under its own name, so that a hook does not push out those of a whole run. */
export interface CacheSlot {
  readonly place: StorePlace;
  readonly name: string;
}

interface Entry {
  readonly request: string;
  readonly observations: Observations;
  readonly results: Results<CheckedFile>;
}

/** The last results, if the request is the same and nothing that they were computed from has changed; or else new ones. */
export async function runCached(
  slot: CacheSlot,
  given: unknown,
  { overlay }: FileView,
  run: (view: FileView) => Promise<Results<CheckedFile>>,
): Promise<Results<CheckedFile>> {
  const store = new Store(slot.place);
  const request = digestOf(given);
  const last = store.read<Entry>(slot.name);
  if (last?.request === request && new ObservedView(overlay).confirms(last.observations)) return last.results;

  const view = new ObservedView(overlay);
  const results = await run(view);
  const { observations } = view;
  if (!results.hasFailed) store.write(slot.name, { request, observations, results } satisfies Entry);
  return results;
}

/** The names and descriptions of the rules, from the store if it has them. */
export async function catalogueIn(place: StorePlace | undefined): Promise<Catalogue> {
  const store = place && new Store(place);
  const stored = store?.read<Catalogue>('catalogue');
  if (stored) return stored;
  const catalogue = (await import('../../../rules/all-rules.js')).allRules.map(({ name, meta }) => ({ name, meta }));
  store?.write('catalogue', catalogue);
  return catalogue;
}
