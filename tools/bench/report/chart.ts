import { subjectOf } from '../jobs.js';
import { contendersOf, geometricMean, type JobResult } from './ratios.js';

const WIDTH = 760;
const LEFT = 150;
const ROW = 20;
/** Bars are cut off at this ratio, so that one slow peer does not flatten the rest. */
const LONGEST = 4;
const UNIT = (WIDTH - LEFT - 70) / LONGEST;

function label(x: number, y: number, text: string, attributes = ''): string {
  const escaped = text.replaceAll('`', '').replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  return `<text x="${x.toFixed(0)}" y="${y}"${attributes}>${escaped}</text>`;
}

/** One group of bars for each job: every contender's geometric mean, fastest first. */
export function renderChart(results: readonly JobResult[], machine: string): string {
  const parts = [label(16, 24, `Time as a multiple of the baseline; shorter is faster. ${machine}`, ' fill="#57606a"')];
  let y = 36;
  for (const result of results) {
    const bars = contendersOf(result)
      .map((name) => ({ name, mean: geometricMean(result, name) }))
      .sort((a, b) => a.mean - b.mean);
    parts.push(label(16, y + 22, `${result.job.title}, against ${result.job.against}`, ' font-weight="600"'));
    y += 32;
    for (const { name, mean } of bars) {
      const length = Math.min(mean, LONGEST) * UNIT;
      const fill = name === subjectOf(result.job) ? '#0969da' : name === result.job.baseline ? '#57606a' : '#afb8c1';
      parts.push(
        label(LEFT - 8, y + 12, name, ' text-anchor="end"'),
        `<rect x="${LEFT}" y="${y}" width="${length.toFixed(1)}" height="${ROW - 5}" rx="2" fill="${fill}"/>`,
        label(LEFT + length + 6, y + 12, (mean > LONGEST ? '… ' : '') + mean.toFixed(2)),
      );
      y += ROW;
    }
  }
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${y + 12}" width="${WIDTH}" role="img" font-family="system-ui, sans-serif" font-size="12" fill="#1f2328">`,
    '<title>Time taken by wirefit and its peers</title>',
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...parts,
    '</svg>\n',
  ].join('\n');
}
