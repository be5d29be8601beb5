import type ts from 'typescript';
import type { Departure } from './function-trail.js';
import type { Draft, ImportPlan } from './import-plan.js';
import type { Rewrite } from './rewrite.js';
import { departureAt } from './serialised-functions.js';

/** A rewrite in a form that the file can take, with the class that it has there. */
export interface Offer extends Pick<Rewrite, 'kind' | 'choice' | 'description'> {
  /** As the rule gave it. */
  readonly rewrite: Rewrite;
  readonly draft: Draft;
  /** Whether it stands in for a form that uses the library. */
  readonly isPlain: boolean;
}

export interface Offers {
  readonly offers: readonly Offer[];
  /** Why a rewrite was dropped, or became a decision. */
  readonly obstacle: string | undefined;
}

export interface OfferSettings {
  readonly program: ts.Program;
  /** Whether to write calls of the library, plain JavaScript, or an offer for each. */
  readonly library: boolean | 'both';
}

/** What the editor, the reports and `migrate` may do about a finding. Every rule's rewrites pass through here. */
export function offersOf(
  { rewrites }: { readonly node: ts.Node; readonly rewrites: readonly Rewrite[] },
  plan: ImportPlan,
  settings: OfferSettings,
): Offers {
  const all = rewrites.map((rewrite) => formsOf(rewrite, plan, settings));
  return { offers: all.flatMap(({ offers }) => offers), obstacle: all.find(({ obstacle }) => obstacle)?.obstacle };
}

function formsOf(rewrite: Rewrite, plan: ImportPlan, { program, library }: OfferSettings): Offers {
  const offerOf = (form: Rewrite | Rewrite['plain']): Offer[] => {
    const draft = form && plan.draftOf(form);
    const { kind, choice } = rewrite;
    return draft ? [{ kind, choice, description: form.description, rewrite, draft, isPlain: form !== rewrite }] : [];
  };
  const own = offerOf(rewrite);
  const draft = own.at(0)?.draft;
  if (draft && !draft.usesLibrary) return { offers: own, obstacle: undefined };
  const plain = offerOf(rewrite.plain);
  if (!library) {
    return { offers: plain, obstacle: plain.length > 0 ? undefined : 'The rewrite has no form without the library.' };
  }

  const asked = (offers: Offer[], why: string): Offers => ({
    offers: offers.map((offer) => ({ ...offer, kind: 'decision' })),
    obstacle: `The rewrite needs the library, and ${why}.`,
  });
  if (!draft) return asked(plain, 'this file is a script that cannot import');
  const departures = draft.edits.flatMap(({ start }) => departureAt(program, plan.sourceFile, start) ?? []);
  const departure = departures.find(({ isCertain }) => isCertain) ?? departures.at(0);
  if (!departure) return { offers: library === 'both' ? [...own, ...plain] : own, obstacle: undefined };
  if (departure.isCertain) {
    return asked(plain, `this function may run elsewhere as text, without its imports (${placeOf(departure, plan)})`);
  }
  const why = `this function escapes to code that could run it as text, without its imports (${placeOf(departure, plan)})`;
  return asked(library === 'both' || plain.length === 0 ? [...plain, ...own] : plain, why);
}

function placeOf({ node }: Departure, { sourceFile }: ImportPlan): string {
  const file = node.getSourceFile();
  const line = file.getLineAndCharacterOfPosition(node.getStart()).line + 1;
  return file === sourceFile ? `line ${line}` : `${file.fileName.replace(/.*\//, '')}:${line}`;
}
