// The pivot table as a file: every row and column, with its totals, and each value exact.

import {levelName, memberName} from './format.js';
import {Grid} from './grid.js';

/** A spreadsheet would run text that starts like a formula, so that gets an apostrophe, as it does from `axial sql`. */
function text(value) {
  const safe = /^[=+\-@\t\r]/.test(value) ? `'${value}` : value;
  return safe === '' || /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

function field(level, member) {
  if (member === null || level.kind === 'number') {
    return member ?? '';
  }
  return text(member === '' ? '' : memberName(level, member));
}

export function toCsv(view, cube, cells) {
  const grid = new Grid({...view, folded: []}, cube, cells);
  const {rows: down, columns: across} = grid.levels;
  const columns = grid.columns().flatMap(column => grid.measures.map(measure => ({path: column.path, measure})));
  const title = ({path, measure}) => [
    ...path.map((member, depth) => memberName(across[depth], member)),
    ...(path.length < across.length ? ['Total'] : []),
    measure.label,
  ].join(' / ');
  const lines = [
    [...down.map(level => levelName(level, cube)), ...columns.map(title)].map(text),
    ...grid.rows().map(({path}) => [
      ...down.map((level, depth) => depth < path.length ? field(level, path[depth]) : 'Total'),
      ...columns.map(column => grid.value(path, column.path, column.measure) ?? ''),
    ]),
  ];
  // The byte-order mark tells Excel that this is UTF-8.
  return '\uFEFF' + lines.map(line => line.join(',') + '\r\n').join('');
}

export function download(name, content) {
  const link = Object.assign(document.createElement('a'), {
    download: name,
    href: URL.createObjectURL(new Blob([content], {type: 'text/csv'})),
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
