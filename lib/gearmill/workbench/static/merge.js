// Joins two sets of edits that were made to one tree of values.

import { at, isMap, same } from "./tree.js";

// Where both changed one value, `mineWins` decides. Merging both ways therefore shows the conflicts.
export function merge(base, mine, theirs, mineWins) {
  if (same(mine, base) || same(mine, theirs)) return theirs;
  if (same(theirs, base)) return mine;
  if ([base, mine, theirs].every(Array.isArray)) return mergeLists(base, mine, theirs, mineWins);
  if (!isMap(mine) || !isMap(theirs)) return mineWins ? mine : theirs;
  const keys = new Set([...Object.keys(theirs), ...Object.keys(mine)]);
  const pairs = [...keys].map((key) => [key, merge(...[base, mine, theirs].map((side) => at(side, [key])), mineWins)]);
  return Object.fromEntries(pairs.filter(([, value]) => value !== undefined));
}

// The paths at which two trees differ. Lists that differ in more than their items' values count as one.
export function differences(one, other, path = []) {
  if (same(one, other)) return [];
  if (isMap(one) && isMap(other)) {
    const keys = [...new Set([...Object.keys(one), ...Object.keys(other)])];
    return keys.flatMap((key) => differences(at(one, [key]), at(other, [key]), [...path, key]));
  }
  const inStep = Array.isArray(one) && Array.isArray(other) && one.length === other.length;
  if (!inStep || origins(one, other).some((origin, index) => origin !== index)) return [path];
  return one.flatMap((item, index) => differences(item, other[index], [...path, index]));
}

function mergeLists(base, mine, theirs, mineWins) {
  const [ours, others] = [mine, theirs].map((side) =>
    origins(base, side).map((origin, index) => ({ origin, value: side[index] })),
  );
  const mineLeads = isReordered(ours) && (mineWins || !isReordered(others));
  const order = mineLeads ? woven(ours, others) : woven(others, ours);
  const merged = order.map(({ origin, value }) => {
    if (origin === null) return value;
    const [own, other] = [ours, others].map((side) => side.find((item) => item.origin === origin)?.value);
    return merge(base[origin], own, other, mineWins);
  });
  return merged.filter((item) => item !== undefined);
}

function isReordered(items) {
  const kept = items.map(({ origin }) => origin).filter((origin) => origin !== null);
  return kept.some((origin, index) => origin < kept[index - 1]);
}

// The items of `lead` in their order, and each that only `other` has after those that it follows there.
function woven(lead, other) {
  const [order, paired] = [[...lead], new Set()];
  let place = 0;
  for (const item of other) {
    const isTwin = (each) => each.origin === item.origin && (item.origin !== null || same(each.value, item.value));
    const twin = lead.find((each) => !paired.has(each) && isTwin(each));
    if (twin) {
      paired.add(twin);
      place = Math.max(place, order.indexOf(twin) + 1);
      continue;
    }
    while (order[place]?.origin === null) place += 1;
    order.splice(place++, 0, item);
  }
  return order;
}

// For each item of a list, the index of the one in `base` that it was, or null if it is new.
function origins(base, items) {
  const found = items.map(() => null);
  const unmatched = () => [...items.keys()].filter((index) => found[index] === null);
  const free = () => [...base.keys()].filter((origin) => !found.includes(origin));
  const match = (originOf) => unmatched().forEach((index) => (found[index] = originOf(index) ?? null));
  if (base.length === items.length) match((index) => (same(base[index], items[index]) ? index : null));
  match((index) => free().find((origin) => same(base[origin], items[index])));
  match((index) => {
    const origin = likest(free(), (each) => likeness(base[each], items[index]));
    return origin !== null && likest(unmatched(), (each) => likeness(base[origin], items[each])) === index
      ? origin
      : null;
  });
  // What is left was edited where it stands, unless items also came or went.
  if (free().length === unmatched().length) {
    match((index) => free().find((origin) => origin === index || origin - 1 === (index ? found[index - 1] : -1)));
  }
  return found;
}

// The one that is more alike than any other, and has half its values in common.
function likest(candidates, score) {
  const scores = candidates.map(score);
  const best = Math.max(...scores);
  return best >= 0.5 && scores.indexOf(best) === scores.lastIndexOf(best) ? candidates[scores.indexOf(best)] : null;
}

function likeness(one, other) {
  if (!one || !other || typeof one !== "object" || typeof other !== "object") return 0;
  const keys = [...new Set([...Object.keys(one), ...Object.keys(other)])];
  return keys.filter((key) => same(at(one, [key]), at(other, [key]))).length / keys.length;
}
