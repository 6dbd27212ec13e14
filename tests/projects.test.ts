import { expect, it } from 'vitest';
import { defaultCodegen } from '../packages/core/src/api/default-codegen.js';

it('runs the engine in the mode that the project is named for', ({ task }) => {
  expect(defaultCodegen).toBe({ interpreted: 'never', generated: 'always' }[task.file.projectName!]);
});
