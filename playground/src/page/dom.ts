export function find<T extends HTMLElement = HTMLElement>(selector: string, within: ParentNode = document): T {
  const found = within.querySelector<T>(selector);
  if (found === null) throw new Error(`The page has no ${selector}.`);
  return found;
}

/** Strings become text nodes, so nothing from a document is ever read as markup. */
export function create(tag: string, className: string, ...children: readonly (Node | string)[]): HTMLElement {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

export function button(label: string, onPress: () => void): HTMLElement {
  const element = create('button', '', label);
  element.addEventListener('click', onPress);
  return element;
}
