import type { PaneName } from '../model.js';
import { answerPane, sidePane, sideTreePane } from './compare.js';
import { explanationPane, groupsPane } from './conflicts.js';
import { buildingPane, fillingPane, foundPane, progressPane } from './construction.js';
import type { PaneView } from './content.js';
import { cellPane, gridPane } from './full-table.js';
import { inputPane } from './input.js';
import { itemsPane } from './items.js';
import { nextPane } from './next.js';
import { pathPane } from './path.js';
import { reductionsPane } from './reductions.js';
import { rulesPane } from './rules.js';
import { setsPane } from './sets.js';
import { sourcePane } from './source.js';
import { stackPane } from './stack.js';
import { statePane } from './state.js';
import { tablePane } from './table.js';
import { transitionsPane } from './transitions.js';
import { treePane } from './tree.js';

export const paneViews: Record<PaneName, PaneView> = {
  stack: stackPane,
  input: inputPane,
  table: tablePane,
  state: statePane,
  reductions: reductionsPane,
  tree: treePane,
  rules: rulesPane,
  next: nextPane,
  grid: gridPane,
  cell: cellPane,
  path: pathPane,
  items: itemsPane,
  transitions: transitionsPane,
  groups: groupsPane,
  explanation: explanationPane,
  sets: setsPane,
  source: sourcePane,
  building: buildingPane,
  found: foundPane,
  filling: fillingPane,
  progress: progressPane,
  answer: answerPane,
  sideA: sidePane('a'),
  sideB: sidePane('b'),
  treeA: sideTreePane('a'),
  treeB: sideTreePane('b'),
};
