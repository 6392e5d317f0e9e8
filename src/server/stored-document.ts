import type { RequestHandler } from 'express';

/** Serves a stored document. It may be anyone's HTML, so a browser must not show it. */
export function storedDocument(data: string): RequestHandler<{ key: string }> {
  return async (request, response, next) => {
    const { DocumentStore } = await import('../store/document-store.js');
    const path = new DocumentStore(data).pathOf(request.params.key);
    if (path === undefined) return next();
    response.sendFile(path, {
      dotfiles: 'allow',
      cacheControl: false,
      headers: {
        'Content-Type': 'application/octet-stream',
        'Content-Disposition': 'attachment',
        'X-Content-Type-Options': 'nosniff',
      },
    });
  };
}
