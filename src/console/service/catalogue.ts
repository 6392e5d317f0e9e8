import { fpmFormats, type FpmProperty } from '../../comparator/fpm';
import { InputError, quoted } from '../../errors';
import { allFormats } from '../../xcl/catalogue';
import { html, type Html } from '../../reports/html/html';
import type { Form, PageContext } from '../page';
import { onDemand } from './on-demand';
import { numberHead, scrolling, table, textHead } from '../../reports/html/table';

/** The formats that FPM can be asked about, which are those with a PUID. */
export function formats(): Html {
  const rows = allFormats()
    .filter(({ puids }) => puids.length > 0)
    .sort((a, b) => a.name.localeCompare(b.name, 'en'))
    .map(({ name, puids, properties }, index) => {
      const words = [name, ...puids, ...properties.map((property) => property.name)].join(' ');
      const summary = html`${name} <small class="muted">${puids.join(', ')}</small>`;
      return html`<div data-words="${words}">
        ${onDemand(`format-${index}`, summary, 'format', { puid: puids[0] })}
      </div>`;
    });
  return filtered('service-format-list', 'Filter by format, PUID or property', html`${rows}`);
}

/** One format's properties. */
export function format(form: Form, { settings }: PageContext): Html {
  const asked = form.text('puid') ?? '';
  const [found] = fpmFormats([asked], settings.limits);
  if (!found?.available) throw new InputError(`the catalogue has no format ${quoted(asked)}`);
  const sorting = (name: string): Html => html`<button type="button">${name}</button>`;
  const heads = [
    textHead(sorting('Property')),
    numberHead(sorting('Id')),
    textHead(sorting('Type')),
    textHead('Metrics, with their ids'),
  ];
  const properties = table(heads, found.properties.map(propertyRow), 'sortable service-properties');
  return filtered(
    `properties-${found.puid}`,
    'Filter by property or metric',
    scrolling(found.name ?? found.puid, properties),
  );
}

function filtered(id: string, label: string, list: Html): Html {
  return html`<label class="service-filter">
      ${label} <input type="search" data-filter="${id}" />
    </label>
    <div id="${id}">
      <p class="muted" role="status"></p>
      ${list}
    </div>`;
}

function propertyRow({ id, name, description, type, unit, metrics }: FpmProperty): Html {
  return html`<tr data-words="${[name, description, ...metrics.map((it) => it.name)].join(' ')}">
    <td data-sort="${name}"><code>${name}</code><br /><span class="muted">${description}</span></td>
    <td class="number">${id}</td>
    <td>${type}${unit && `, ${unit}`}</td>
    <td>${metrics.map((metric) => `${metric.name}\u00a0(${metric.id})`).join(', ')}</td>
  </tr>`;
}
