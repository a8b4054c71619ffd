// The pieces that the stepper's page is built from. This script comes first.
// Text from the trace enters the page only as text nodes, never as markup.
"use strict";

const byId = (id) => document.getElementById(id);

// Children may be nodes, strings, arrays of them, or false for nothing.
function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children.flat().filter(Boolean));
  return node;
}

const unmarked = (text) => text.replace(/[«»]/g, "");
const marked = (text) =>
  text.split(/[«»]/).map((piece, index) => (index % 2 ? element("mark", "", piece) : piece));
const withTooltip = (text, node) => Object.assign(node, { title: unmarked(text) });
const number = (count) => count.toLocaleString("en");
const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;

function inference(className, premises, conclusion, name) {
  const node = element("div", `inference ${className}`,
    element("div", "premises", premises),
    element("div", "conclusion", conclusion),
    element("div", "name", name));
  node.dataset.rule = name ?? "";
  return node;
}

// Scrolls the box, and nothing around it, to centre the node, or to its start if it is too large.
function bringIntoView(box, node) {
  if (!node) return;
  const inner = node.getBoundingClientRect();
  const outer = box.getBoundingClientRect();
  box.scrollLeft += inner.left - outer.left - Math.max(0, (box.clientWidth - inner.width) / 2);
  box.scrollTop += inner.top - outer.top - Math.max(0, (box.clientHeight - inner.height) / 2);
}
