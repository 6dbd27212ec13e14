import { expect, it } from 'vitest';
import { defaultCodegen, defaultNative } from '../packages/core/src/api/default-codegen.js';

it('runs the engine in the mode that the project is named for', ({ task }) => {
  const modes = { interpreted: ['never', 'never'], generated: ['always', 'never'], native: ['always', 'always'] };
  expect([defaultCodegen, defaultNative]).toEqual(modes[task.file.projectName as keyof typeof modes]);
});
