// Builds elements. A child that is text stays text: nothing here parses markup.

import { tr } from "./words.js";

export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node[name] = value;
    else if (value === true) node.setAttribute(name, "");
    else if (value || value === "" || value === 0) node.setAttribute(name, value);
  }
  fill(node, children);
  return node;
}

export function fill(node, ...children) {
  node.replaceChildren(...children.flat(Infinity).filter(Boolean));
}

// Hints and messages put what is to be typed between backticks.
export const prose = (text) =>
  text.split(/`([^`]+)`/).map((piece, index) => (index % 2 ? element("code", {}, piece) : piece));

export const byId = (id) => document.getElementById(id);

export const button = (text, onclick, attributes = {}) =>
  element("button", { type: "button", onclick, ...attributes }, text);

const ICONS = {
  cross: "M4 4l8 8M12 4l-8 8",
  up: "M8 13V3M4 7l4-4 4 4",
  down: "M8 3v10M4 9l4 4 4-4",
  copy: "M6 6h7v7H6zM3 10V3h7",
};

export function iconButton(icon, name, onclick) {
  const [svg, path] = ["svg", "path"].map((tag) => document.createElementNS("http://www.w3.org/2000/svg", tag));
  svg.setAttribute("viewBox", "0 0 16 16");
  path.setAttribute("d", ICONS[icon]);
  svg.append(path);
  return button(svg, onclick, { class: "icon", "aria-label": name, title: name });
}

export function badge(status) {
  const words = { pass: tr("PASS"), warn: tr("WARN"), fail: tr("FAIL"), error: tr("ERROR") };
  return element("span", { class: `status ${status}` }, words[status]);
}
