// Puts like declarations side by side, since gzip finds repeats only within 32 KB, and codes near
// ones in fewer bits.

const PHRASE_LENGTH = 5;
/** A phrase that was last seen this many characters ago counts half. */
const HALF_DISTANCE = 120_000;
/** A phrase weighs its count to this power. */
const RARITY = -0.7;
/** Added to a declaration's weight, so that one with few phrases is not familiar by chance. */
const PRIOR = 0.1;

/** For each declaration, those that must come first because it may use them as the module loads. */
function prerequisitesOf(declarations) {
  const placeOf = new Map(
    declarations.flatMap(({ declares }, place) => declares.map((name) => [name, place])),
  );
  return declarations.map(({ isFunction }, place) => {
    if (isFunction) return [];
    const reached = new Set([place]);
    for (const used of reached) {
      for (const name of declarations[used].mentions) reached.add(placeOf.get(name) ?? place);
    }
    return [...reached].filter((used) => used < place || declarations[used].isFunction);
  });
}

function phrasesOf({ text }) {
  const phrases = new Set();
  for (let end = PHRASE_LENGTH; end <= text.length; end++) {
    phrases.add(text.slice(end - PHRASE_LENGTH, end));
  }
  return [...phrases];
}

/** The phrases that declarations share, by number, and their weights. The rarer ones weigh more. */
function sharedPhrases(declarations) {
  const all = declarations.map(phrasesOf);
  const counts = new Map();
  for (const phrase of all.flat()) counts.set(phrase, (counts.get(phrase) ?? 0) + 1);
  const shared = [...counts].filter(([, count]) => count > 1);
  const numbers = new Map(shared.map(([phrase], number) => [phrase, number]));
  return {
    phrases: all.map((own) => Int32Array.from(own.flatMap((phrase) => numbers.get(phrase) ?? []))),
    weights: Float64Array.from(shared, ([, count]) => count ** RARITY),
  };
}

/** The share of these phrases that were seen lately. */
function familiarity(phrases, weights, recency) {
  let seen = 0;
  let total = PRIOR;
  for (let k = 0; k < phrases.length; k++) {
    seen += weights[phrases[k]] * recency[phrases[k]];
    total += weights[phrases[k]];
  }
  return seen / total;
}

/** The most familiar comes next. The declarations must have no side effects. */
export function inOrderOfLikeness(declarations) {
  const prerequisites = prerequisitesOf(declarations);
  const { phrases, weights } = sharedPhrases(declarations);
  const recency = new Float64Array(weights.length);
  const waiting = new Set(declarations.keys());
  const ordered = [];
  while (waiting.size > 0) {
    const ready = [...waiting].filter((own) => !prerequisites[own].some((one) => waiting.has(one)));
    const scores = ready.map((place) => familiarity(phrases[place], weights, recency));
    const next = ready[scores.indexOf(Math.max(...scores))];
    waiting.delete(next);
    ordered.push(declarations[next]);
    const fading = 0.5 ** (declarations[next].text.length / HALF_DISTANCE);
    for (let phrase = 0; phrase < recency.length; phrase++) recency[phrase] *= fading;
    for (const phrase of phrases[next]) recency[phrase] = 1;
  }
  return ordered;
}
