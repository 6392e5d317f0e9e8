// The least that an express server can do with a request: send its body back.
const express = require('express');

const server = express()
  .post('/', express.raw({ type: '*/*' }), ({ body }, response) => response.end(body))
  .listen(0, '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}`));
