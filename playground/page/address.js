// The address holds the program and every named control that is not as the page has it at first:
//
//     #view=compile&off=unroll&code=1+%2B+2
//
// It is all in the fragment, which a browser never sends to a server.

const controls = () => [...document.querySelectorAll("input[name], textarea[name]")];
const isBox = (control) => control instanceof HTMLInputElement;

function isChanged(control) {
  if (!isBox(control)) return control.value !== "";
  return control.checked !== control.defaultChecked && (control.checked || control.type === "checkbox");
}

export function addressOf(code) {
  const settings = controls().filter(isChanged).map((control) => [control.name, control.value]);
  return `#${new URLSearchParams([...settings, ["code", code]])}`;
}

// Sets the controls, and gives the program. Whatever names no control is ignored.
export function follow(address) {
  const settings = new URLSearchParams(address.slice(1));
  for (const control of controls()) {
    if (isBox(control)) control.checked = control.defaultChecked;
    else control.value = settings.get(control.name) ?? "";
  }
  for (const box of controls().filter(isBox)) {
    if (settings.getAll(box.name).includes(box.value)) box.checked = box.type === "radio" || !box.defaultChecked;
  }
  return settings.get("code") ?? "";
}
