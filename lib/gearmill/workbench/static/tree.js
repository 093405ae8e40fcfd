// Trees of typed values. A path is a list of keys and of indices from 0.

export const isMap = (value) => value !== null && typeof value === "object" && !Array.isArray(value);

export const dotted = (path) => path.map((part) => (typeof part === "number" ? part + 1 : part)).join(".");

// Keys that differ only in case, spaces and dashes are one key.
export const spelt = (key) => key.toLowerCase().replace(/[ _-]+/g, "_");

export const at = (tree, path) =>
  path.reduce(
    (node, part) => (node && typeof node === "object" && Object.hasOwn(node, part) ? node[part] : undefined),
    tree,
  );

export function same(a, b) {
  if (!a || !b || typeof a !== "object" || typeof b !== "object") return a === b;
  const keys = Object.keys(a);
  const alike = Array.isArray(a) === Array.isArray(b) && keys.length === Object.keys(b).length;
  return alike && keys.every((key) => same(a[key], at(b, [key])));
}

// A new tree with one value set. Undefined removes it, with any section that it leaves empty.
export function withValue(tree, [first, ...rest], value) {
  const inner = rest.length ? withValue(at(tree, [first]), rest, value) : value;
  if (typeof first === "number") {
    const items = Array.isArray(tree) ? [...tree] : [];
    while (items.length < first) items.push({});
    if (inner === undefined && !rest.length) items.splice(first, 1);
    else items[first] = inner ?? {};
    return items.length ? items : undefined;
  }
  const entries = { ...(isMap(tree) ? tree : {}), [first]: inner };
  if (inner === undefined) delete entries[first];
  return Object.keys(entries).length ? entries : undefined;
}

// As `withValue`, but what is left empty stays.
export function replaced(tree, [first, ...rest], value) {
  const inner = rest.length ? replaced(tree[first], rest, value) : value;
  if (Array.isArray(tree)) return tree.with(first, inner);
  return Object.fromEntries(Object.entries({ ...tree, [first]: inner }).filter(([, item]) => item !== undefined));
}

// On one line, as a file could hold it.
export function written(value) {
  if (Array.isArray(value)) return `[${value.map(written).join(", ")}]`;
  if (isMap(value))
    return `{${Object.entries(value)
      .map(([key, item]) => `${key}: ${written(item)}`)
      .join(", ")}}`;
  return value ?? "—";
}
