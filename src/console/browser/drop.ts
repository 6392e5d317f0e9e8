// Makes the whole of a `.drop` take files for its input.

function zoneOf({ target }: Event): Element | null {
  return target instanceof Element ? target.closest('.drop') : null;
}

// Without these, a file that misses its zone would take the place of the page.
document.addEventListener('dragover', (event) => {
  if (!event.dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  event.dataTransfer.dropEffect = zoneOf(event) ? 'copy' : 'none';
  zoneOf(event)?.classList.add('drop-over');
});

document.addEventListener('dragleave', (event) => zoneOf(event)?.classList.remove('drop-over'));

document.addEventListener('drop', (event) => {
  zoneOf(event)?.classList.remove('drop-over');
  const files = event.dataTransfer?.files;
  if (!files?.length) return;
  event.preventDefault();
  const input = zoneOf(event)?.querySelector('input');
  if (!input) return;
  const tooMany = files.length > 1 && !input.multiple;
  if (tooMany) input.value = '';
  else input.files = files;
  input.dispatchEvent(new Event('change', { bubbles: true }));
  if (!tooMany) return;
  input.setCustomValidity('Drop one file here, not several.');
  input.reportValidity();
});

document.addEventListener('change', (event) => {
  zoneOf(event)?.querySelector('input')?.setCustomValidity('');
});
