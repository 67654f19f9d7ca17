import { byId } from './dom.js';

// The key lasts as long as the tab, and goes nowhere but into the Authorization header.
const STORED_AS = 'lacuna-key';

const dialog = byId('key-dialog', HTMLDialogElement);
const input = byId('key-input', HTMLInputElement);
const opener = byId('key-button', HTMLButtonElement);

export function currentKey() {
  return sessionStorage.getItem(STORED_AS);
}

export function askForKey() {
  byId('key-reason', HTMLElement).textContent = currentKey()
    ? 'Enter a key that this service knows. Each key sees only its own jobs.'
    : 'This service needs a key. It is kept in this tab only.';
  opener.hidden = false;
  dialog.returnValue = '';
  if (!dialog.open) dialog.showModal();
}

/** @param {() => void} onChange */
export function watchKey(onChange) {
  opener.hidden = !currentKey();
  opener.onclick = askForKey;
  dialog.onclose = () => {
    if (dialog.returnValue === 'use') sessionStorage.setItem(STORED_AS, input.value);
    if (dialog.returnValue === 'forget') sessionStorage.removeItem(STORED_AS);
    input.value = '';
    if (dialog.returnValue) onChange();
  };
}
