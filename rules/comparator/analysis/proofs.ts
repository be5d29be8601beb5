import type ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { memoByChecker } from '../../compiler/memo.js';
import { type Proof, prove } from '../prover/laws.js';
import type { Subject } from '../prover/search.js';
import { isMemberSeenTo } from './provenance.js';
import type { Site } from './sites.js';

interface KnownProof {
  readonly subject: Subject;
  /** What the proof asked about its site, and the answers. */
  readonly ensured: ReadonlyMap<string, boolean>;
  readonly proof: Proof;
}

const knownProofsOf = memoByChecker((_checker, _comparator: ts.Node): KnownProof[] => []);

/** The proof for a comparator at a site. One that a project shares is proved once for each type of element. */
export function proofOf(checker: Checker, site: Site, subject: Subject): Proof {
  const isSeenTo = (name: string): boolean =>
    site.role !== 'named' && isMemberSeenTo(checker, site.comparator, site.list, name);
  const known = knownProofsOf(checker, subject.comparator);
  const match = known.find(
    (earlier) =>
      areAlike(earlier.subject, subject) && [...earlier.ensured].every(([name, answer]) => isSeenTo(name) === answer),
  );
  if (match) return match.proof;

  const ensured = new Map<string, boolean>();

  const proof = prove(
    {
      checker,

      keys: new Map(),
      modelsTried: 0,
      closed: new Set(),
      isEnsured: (name) => ensured.set(name, isSeenTo(name)).get(name) === true,
    },
    subject,
  );
  known.push({ subject, ensured, proof });
  return proof;
}

function areAlike(first: Subject, second: Subject): boolean {
  return (
    first.isPredicate === second.isPredicate &&
    first.isMethod === second.isMethod &&
    first.element.type === second.element.type &&
    first.element.absence === second.element.absence &&
    first.element.missing.length === second.element.missing.length
  );
}
