import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { parsePage, type Page, type Problem } from './page.js';

const LINK_FORMS = [
  /\]\(\s*(?:<([^>]*)>|((?:[^\s()]|\([^\s()]*\))+))/g,
  /^ {0,3}\[[^\]^]+\]:\s*(?:<([^>]*)>|(\S+))/g,
  /<(?:a|img|source)\b[^>]*\b(?:href|src)="([^"]*)"/g,
];

export function linkProblems(root: string, page: Page): Problem[] {
  return withoutCodeSpans(page.prose).flatMap((text, index) =>
    LINK_FORMS.flatMap((form) => [...text.matchAll(form)]).flatMap((match) => {
      const link = match[1] ?? match[2]!;
      const fault = linkFault(root, page, link);
      return fault ? [{ page: page.path, line: index + 1, message: `the link ${link} ${fault}` }] : [];
    }),
  );
}

function withoutCodeSpans(lines: readonly string[]): string[] {
  // A span may wrap, but never leaves its paragraph.
  const span = /(`+)(?:(?!\n\n)[^])+?\1/g;
  return lines
    .join('\n')
    .replace(span, (code) => code.replace(/[^\n]/g, 'x'))
    .split('\n');
}

function linkFault(root: string, page: Page, link: string): string | undefined {
  if (/^(?:[a-z][a-z\d+.-]*:|\/\/)/i.test(link)) return undefined;
  const [path, anchor] = link.split('#').map((part) => part.replace(/(?:%[\da-f]{2})+/gi, decodeURIComponent));
  const target = path ? join(root, path.startsWith('/') ? '' : dirname(page.path), path) : join(root, page.path);
  if (relative(root, target).startsWith('..')) return 'leaves the repository';
  if (!existsSync(target)) return 'leads to no file';
  if (!anchor || !target.endsWith('.md')) return undefined;
  return anchors(parsePage(target, readFileSync(target, 'utf8'))).has(anchor) ? undefined : 'leads to no heading';
}

/** The anchors that GitHub gives a page. */
function anchors({ prose }: Page): Set<string> {
  const found = new Set<string>();
  for (const line of prose) {
    for (const [, id] of line.matchAll(/<a\s+(?:id|name)="([^"]+)"/g)) found.add(id!);
    const heading = /^ {0,3}#{1,6}\s+(.*?)(?:\s+#+)?\s*$/.exec(line)?.[1];
    if (heading === undefined) continue;
    const slug = heading
      .replace(/\]\([^)]*\)/g, '')
      .toLowerCase()
      .replace(/[^\p{L}\p{M}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-');
    let anchor = slug;
    for (let repeat = 1; found.has(anchor); repeat++) anchor = `${slug}-${repeat}`;
    found.add(anchor);
  }
  return found;
}
