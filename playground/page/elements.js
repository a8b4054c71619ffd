// Finding and making elements. Text enters the page only as text nodes, never as markup.

export const byId = (id) => document.getElementById(id);

export function make(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

// The values of the boxes or radio buttons of one name that are checked.
export const checked = (name) =>
  [...document.getElementsByName(name)].filter((box) => box.checked).map((box) => box.value);

export function say(text, isTrouble = false) {
  byId("status").textContent = text;
  byId("status").classList.toggle("trouble", isTrouble);
}
