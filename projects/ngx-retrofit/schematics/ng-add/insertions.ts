import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';

/** Text to put into a file. Nothing that the user wrote is ever removed. */
export interface Insertion {
  readonly position: number;
  readonly text: string;
}

/** Makes the insertions, whose positions are all in the file as it is now. */
export function insert(tree: Tree, path: string, insertions: readonly Insertion[]): void {
  const recorder = tree.beginUpdate(path);
  for (const { position, text } of insertions) recorder.insertLeft(position, text);
  tree.commitUpdate(recorder);
}

/** Adds items at the end of a bracketed list, on lines of their own if the last one has its own. */
export function append(list: ts.NodeArray<ts.Node>, items: readonly string[]): Insertion[] {
  const last = list.at(-1);
  if (!last) return [{ position: list.pos, text: items.join(', ') }];

  const gap = gapBefore(last);
  const text = gap + items.join(`,${gap}`);
  // A comment at the end of the last item's line stays with that item.
  const comment = ts.getTrailingCommentRanges(last.getSourceFile().text, list.end)?.at(-1);
  const position = gap === ' ' ? list.end : (comment?.end ?? list.end);
  return list.hasTrailingComma
    ? [{ position, text: `${text},` }]
    : [
        { position: last.end, text: ',' },
        { position, text },
      ];
}

/** The line break and indent in front of a node, or a space if it does not start a line. */
export function gapBefore(node: ts.Node): string {
  return /\r?\n[ \t]*$/.exec(node.getFullText().slice(0, node.getLeadingTriviaWidth()))?.[0] ?? ' ';
}

/** A single-quoted literal with exactly this text as its value. */
export function stringLiteral(text: string): string {
  const escaped = JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\.|'/g, (match) => ({ '\\"': '"', "'": "\\'" })[match] ?? match);
  return `'${escaped}'`;
}
