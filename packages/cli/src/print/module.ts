import type { Declaration } from './form.js';
import { around, render } from './layout.js';
import { modelOf } from './models.js';
import { orderOf } from './order.js';
import { preamble } from './preamble.js';
import { docComment, lineComment } from './text.js';
import { typeOf } from './types.js';

/** The TypeScript module that exports these declarations and all that they use. `main` is its default export. */
export function printModule(roots: readonly Declaration[], main: Declaration | undefined): string {
  const { declarations, annotated, notes } = orderOf(roots);
  const mentioned = new Set<string>();
  const declared = new Set<Declaration>();
  const mention = (name: string): string => {
    mentioned.add(name);
    return name;
  };

  function print(declaration: Declaration): string {
    const { name, form, doc } = declaration;
    const isInferred = !annotated.has(declaration);
    const model = modelOf(form, {
      mention,
      isDeclared: (other) => declared.has(other),
      isAnnotated: (other) => annotated.has(other),
      withDocs: isInferred,
    });
    declared.add(declaration);
    const statements = isInferred
      ? [around(`export const ${name} = `, model, ';'), `export type ${name} = w.Infer<typeof ${name}>;`]
      : [
          around(`export type ${name} = `, typeOf(form, mention), ';'),
          around(`export const ${name}: w.Model<${name}> = `, model, ';'),
        ];
    const comments = [...[...notes.get(declaration)!].flatMap(lineComment), ...docComment(doc)];
    return [...comments, ...statements.map((statement) => render(statement))].join('\n');
  }

  const blocks = declarations.map(print);
  if (main !== undefined) blocks.push(`export default ${main.name};`);
  return `${[...preamble(mentioned), ...blocks].join('\n\n')}\n`;
}
