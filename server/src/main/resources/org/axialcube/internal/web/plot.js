// Charts the finest rows and columns that the table shows. Chart.js draws on a canvas, so names are only ever text.

import {byId, element} from './dom.js';
import {amount, compact, isPeriod, levelName, memberName} from './format.js';
import {drill} from './view.js';

const COLOURS = ['#3566d6', '#e8873a', '#2a9d8f', '#c8507a', '#8a6fd1', '#d9b32b', '#4cb4dd', '#7f9a3c', '#a9694b', '#8792a3'];
const MOST_BARS = 40;
const MOST_PERIODS = 2000;
const LONGEST_LABEL = 28;

let chart;

export function drawPlot(grid, cube, go) {
  const {view} = grid;
  const measure = grid.measures.find(each => each.id === view.charted) ?? grid.measures[0];
  const picker = byId('plot-measure');
  picker.replaceChildren(...grid.measures.map(each => element('option', {value: each.id, selected: each === measure}, each.label)));
  picker.hidden = grid.measures.length === 1;
  byId('plot-kind').value = view.chart;
  const names = [...grid.levels.rows.slice(-1), ...grid.levels.columns.slice(-1)].map(level => levelName(level, cube));
  byId('plot-title').textContent = `${measure.label} by ${names.join(' and ')}`;
  byId('plot-note').textContent = '';
  byId('plot').hidden = names.length === 0;
  byId('canvas-box').hidden = view.chart === 'none';
  chart?.destroy();
  chart = names.length === 0 || view.chart === 'none' ? null : new Chart(byId('canvas'), configure(grid, measure, go));
}

/** Time runs along the bottom if there is enough of it to show a trend. Otherwise the rows do. */
function directions(grid) {
  const isTrend = axis => grid.levels[axis].length > 0 && grid.levels[axis].every(isPeriod) && grid.leaves(axis).length > 2;
  const along = grid.levels.rows.length === 0 || (isTrend('columns') && !isTrend('rows')) ? 'columns' : 'rows';
  return {along, across: along === 'rows' ? 'columns' : 'rows', trend: isTrend(along) && !(along === 'rows' && grid.view.sort)};
}

/** The nodes with the largest totals, in the table's order. */
function largest(nodes, most, total) {
  const size = new Map(nodes.map(node => [node, Math.abs(total(node)) || 0]));
  const kept = new Set([...nodes].sort((a, b) => size.get(b) - size.get(a)).slice(0, most));
  return nodes.filter(node => kept.has(node));
}

/** A node's name, without the groups that all its fellows share or that its own name gives. */
function namer(grid, axis, nodes) {
  const levels = grid.levels[axis];
  const telling = levels.map((level, depth) =>
    !(isPeriod(level) && level.child === levels[depth + 1]?.id) && new Set(nodes.map(node => node.path[depth])).size > 1);
  return ({path}) => path
    .flatMap((member, depth) => telling[depth] || depth === path.length - 1 ? [memberName(levels[depth], member)] : [])
    .join(' › ');
}

function configure(grid, measure, go) {
  const {along, across, trend} = directions(grid);
  const value = (point, series) => along === 'rows' ? grid.value(point, series, measure) : grid.value(series, point, measure);
  const allPoints = grid.leaves(along);
  const allSeries = grid.leaves(across);
  const points = trend ? allPoints.slice(-MOST_PERIODS) : largest(allPoints, MOST_BARS, point => value(point.path, []));
  const series = largest(allSeries, COLOURS.length, each => value([], each.path));
  byId('plot-note').textContent = [
    points.length < allPoints.length && `the ${trend ? 'last' : 'largest'} ${points.length} of ${allPoints.length} ${along}`,
    series.length < allSeries.length && `the largest ${series.length} of ${allSeries.length} ${across}`,
  ].filter(Boolean).join('; ');
  const kind = grid.view.chart || (trend ? 'line' : 'bar');
  const seriesName = namer(grid, across, series);
  const drillable = ([hit]) => hit && grid.levels[along][points[hit.index].path.length - 1]?.child;
  return {
    type: kind === 'line' ? 'line' : 'bar',
    data: {
      labels: points.map(namer(grid, along, points)),
      datasets: series.map((each, index) => ({
        label: seriesName(each) || measure.label,
        data: points.map(point => value(point.path, each.path)).map(text => text === null ? null : Number(text)),
        backgroundColor: COLOURS[index],
        borderColor: COLOURS[index],
        borderWidth: kind === 'line' ? 2 : 0,
        pointRadius: points.length > MOST_BARS ? 0 : 2.5,
        maxBarThickness: 64,
      })),
    },
    options: {
      ...appearance(kind, series.length, item => amount(value(points[item.dataIndex].path, series[item.datasetIndex].path), measure)),
      onHover: (event, hits) => byId('canvas').classList.toggle('drills', Boolean(drillable(hits))),
      onClick: (event, hits) => {
        if (drillable(hits)) {
          const {path} = points[hits[0].index];
          go(drill(grid.view, along, path, grid.levels[along][path.length - 1]));
        }
      },
    },
  };
}

function appearance(kind, seriesCount, exact) {
  const style = getComputedStyle(document.body);
  Chart.defaults.font.family = style.fontFamily;
  Chart.defaults.color = style.getPropertyValue('--muted');
  Chart.defaults.borderColor = style.getPropertyValue('--line');
  const stacked = kind === 'stacked';
  return {
    animation: false,
    maintainAspectRatio: false,
    interaction: {mode: 'index', intersect: false},
    plugins: {
      legend: {display: seriesCount > 1, position: 'right', labels: {boxWidth: 10, boxHeight: 10}},
      tooltip: {callbacks: {label: item => ` ${item.dataset.label}: ${exact(item)}`}},
    },
    scales: {
      x: {
        stacked,
        grid: {display: false},
        ticks: {
          ...(kind === 'line' && {maxRotation: 0, autoSkipPadding: 24}),
          callback(index) {
            const label = this.getLabelForValue(index);
            return label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL - 1)}…` : label;
          },
        },
      },
      y: {stacked, beginAtZero: true, border: {display: false}, ticks: {callback: compact, maxTicksLimit: 6}},
    },
  };
}
