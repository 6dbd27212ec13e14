import type { Extension } from '@codemirror/state';
import type { Fault } from '../messages.js';
import { button } from './dom.js';
import { Editor } from './editor.js';
import { Panel } from './panel.js';

/** A panel whose body is an editor, in which its faults are marked. */
export class TextPanel extends Panel {
  readonly editor: Editor;

  constructor(id: string, label: string, extensions: Extension, onEdit?: () => void) {
    super(id);
    this.editor = new Editor(this.body, label, extensions, onEdit);
  }

  markFault(fault: Fault): void {
    if (fault.place === undefined) return this.showFault(fault);
    const goThere = this.editor.mark(fault.message, fault.place.offset);
    this.showFault(fault, button('Go to the error', goThere));
  }
}
