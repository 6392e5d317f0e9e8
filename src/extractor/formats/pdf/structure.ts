import type { Fields } from '../../fields';
import type { Span } from '../../reader';
import { aside } from './annotations';
import type { Extent, Mark, Piece } from './flow';
import { Dict, dictOf, inherited, nodesOf, type Item } from './objects';

function elementsOf(root: Dict): Dict[][] {
  return nodesOf(root, (node) => node.list('K'));
}

export function alternativeTexts(root: Dict): Piece[] {
  return elementsOf(root).flatMap(([node]) => aside(node.text('Alt'), 'altText'));
}

/** The paragraphs, tables and list labels of a tagged PDF. */
export function structureSpans(root: Dict, marks: ReadonlyMap<Mark, Extent>): Span[] {
  const byPage = new Map<Item, Map<Item, Extent>>();
  for (const [{ page, id }, extent] of marks) {
    byPage.set(page, (byPage.get(page) ?? new Map<Item, Extent>()).set(id, extent));
  }
  const extents = new Map<Dict, Extent>();
  for (const path of elementsOf(root)) {
    for (const id of [...path[0].list('K'), path[0].get('MCID')]) {
      const found = byPage.get(inherited(path, 'Pg'))?.get(id);
      if (!found) continue;
      for (const node of path) {
        const [begin, end] = extents.get(node) ?? found;
        extents.set(node, [Math.min(begin, found[0]), Math.max(end, found[1])]);
      }
    }
  }

  function typeOf(node: Dict): string {
    const type = node.text('S') ?? '';
    return root.dict('RoleMap').text(type) ?? type;
  }

  function columnsOf(row: Dict): number {
    const spans = row.list('K').map((cell) =>
      dictOf(cell)
        .list('A')
        .map((each) => dictOf(each).number('ColSpan')),
    );
    return spans.reduce((sum, each) => sum + Math.max(1, ...each), 0);
  }

  function fieldsOf(node: Dict): Fields {
    const type = typeOf(node);
    if (/^(P|H\d?)$/.test(type)) return { paragraph: true };
    if (type === 'Lbl') return { textRole: 'label' };
    if (type !== 'Table') return {};
    const rows = nodesOf(node, (each) => (typeOf(each) === 'TR' ? [] : each.list('K')))
      .map(([each]) => each)
      .filter((each) => typeOf(each) === 'TR');
    return {
      tableNumberOfRows: rows.length,
      tableNumberOfColumns: Math.max(0, ...rows.map(columnsOf)),
    };
  }

  return [...extents].map(([node, [begin, end]]) => ({ begin, end, fields: fieldsOf(node) }));
}
