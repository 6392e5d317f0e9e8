// An `input[data-filter=ID]` hides each `[data-words]` within that element that lacks a typed word.

document.addEventListener('input', ({ target }) => {
  if (!(target instanceof HTMLInputElement) || target.dataset.filter === undefined) return;
  const list = document.getElementById(target.dataset.filter);
  const words = target.value.toLowerCase().split(/\s+/);
  const items = [...(list?.querySelectorAll<HTMLElement>('[data-words]') ?? [])].filter(
    // A list within an item has a filter of its own.
    (item) => !list?.contains(item.parentElement?.closest('[data-words]') ?? null),
  );
  for (const item of items) {
    const known = item.dataset.words?.toLowerCase() ?? '';
    item.hidden = !words.every((word) => known.includes(word));
  }
  const status = list?.querySelector(':scope > [role=status]');
  const shown = items.filter(({ hidden }) => !hidden).length;
  if (status) status.textContent = `${shown} of ${items.length} match.`;
});
