import type { Fault } from '../messages.js';
import { create, find } from './dom.js';

/** `empty` has nothing to show, and what `busy` shows is out of date. */
type State = 'empty' | 'busy' | 'ready' | 'failed';

/** A section of the page, with a line that says how things stand in it. */
export class Panel {
  readonly body: HTMLElement;
  private readonly section: HTMLElement;
  private readonly status: HTMLElement;

  constructor(id: string) {
    this.section = find(`#${id}`);
    this.body = find('.body', this.section);
    this.status = find('.status', this.section);
  }

  show(state: State, ...status: readonly (Node | string)[]): void {
    this.section.dataset.state = state;
    this.status.replaceChildren(...status);
    for (const action of this.section.querySelectorAll<HTMLButtonElement>('button.takes-result')) {
      action.disabled = state !== 'ready';
    }
  }

  showBusy(): void {
    this.show('busy', 'Working…');
  }

  showFault({ message, hint = '', place }: Fault, ...actions: readonly Node[]): void {
    const where = place === undefined ? '' : `Line ${place.line}, column ${place.column}: `;
    this.show('failed', create('strong', '', where + message), create('span', '', hint), ...actions);
  }
}
