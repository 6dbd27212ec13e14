import ts from 'typescript';

export interface Import {
  /** Undefined when the module's name is computed at run time. */
  readonly specifier: string | undefined;
  readonly line: number;
}

/** Reads the syntax tree, since the code generator holds strings that only look like imports. */
export function findImports(fileName: string, text: string): Import[] {
  const source = ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest);
  const imports: Import[] = [];
  const add = (specifier: string | undefined, position: number): void => {
    imports.push({ specifier, line: source.getLineAndCharacterOfPosition(position).line + 1 });
  };
  const visit = (node: ts.Node): void => {
    const name = importedName(node);
    if (name) add(ts.isStringLiteralLike(name) ? name.text : undefined, name.getStart(source));
    ts.forEachChild(node, visit);
  };

  for (const { fileName: name, pos } of source.typeReferenceDirectives) add(name === 'node' ? 'node:*' : name, pos);
  for (const { fileName: path, pos } of source.referencedFiles) add(path.startsWith('.') ? path : `./${path}`, pos);
  visit(source);
  return imports;
}

function importedName(node: ts.Node): ts.Node | undefined {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier;
  if (ts.isExternalModuleReference(node)) return node.expression;
  if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) return node.argument.literal;
  if (ts.isModuleDeclaration(node) && ts.isStringLiteral(node.name)) return node.name;
  if (ts.isCallExpression(node)) {
    const callee = node.expression;
    const loads = callee.kind === ts.SyntaxKind.ImportKeyword || (ts.isIdentifier(callee) && callee.text === 'require');
    if (loads) return node.arguments[0];
  }
  return undefined;
}
