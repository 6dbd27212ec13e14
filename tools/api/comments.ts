import ts from 'typescript';

const FILLER = ['a', 'an', 'the', 'of', 'for', 'is', 'to'];

/** The exports of these declaration files whose doc comment is missing, or only repeats the name. */
export function undocumentedExports(files: string[]): { file: string; name: string }[] {
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, types: [], noLib: true });
  const checker = program.getTypeChecker();
  return files.flatMap((file) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)!)!)
      .filter((symbol) => {
        const declared = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
        const comment = ts.displayPartsToString(declared.getDocumentationComment(checker));
        const known = [...FILLER, ...wordsOf(symbol.name)];
        return wordsOf(comment).every((word) => known.includes(word));
      })
      .map(({ name }) => ({ file, name })),
  );
}

function wordsOf(text: string): string[] {
  return (text.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g) ?? []).map((word) => word.toLowerCase());
}
