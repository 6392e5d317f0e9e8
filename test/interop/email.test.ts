import { execFileSync } from 'node:child_process';
import { buildEmail, PACKINGS } from '../support/email';
import { extract, normDataOf, stretchesOf, valuesOf } from '../support/extract';

const python = (script, input) =>
  JSON.parse(execFileSync('/usr/bin/python3', ['-c', script], { input }).toString());

const EMAIL = `
import sys, json, email, email.policy, hashlib
m = email.message_from_bytes(sys.stdin.buffer.read(), policy=email.policy.default)
[file] = m.iter_attachments()
print(json.dumps({
  'text': m.get_body(('plain',)).get_content().replace('\\r\\n', '\\n'),
  'documentSubject': m['subject'].strip(),
  'sendDate': m['date'].datetime.isoformat(),
  'emailCreatorDisplayName': m['from'].addresses[0].display_name,
  'emailToLocalPart': [a.username for a in m['to'].addresses],
  'attachment': file.get_filename() + '=sha256:' + hashlib.sha256(file.get_content()).hexdigest(),
}))`;

const HTML = `
import sys, json, html.parser
text, links = [], []
class Reader(html.parser.HTMLParser):
  def handle_starttag(self, tag, attrs):
    if tag == 'a': links.append(dict(attrs)['href'])
    if tag in ('p', 'li', 'td', 'br'): text.append(' ')
  def handle_data(self, data): text.append(data)
reader = Reader()
reader.feed(sys.stdin.buffer.read().decode())
reader.close()
print(json.dumps([' '.join(''.join(text).split()), links]))`;

test.each([{}, ...PACKINGS])("agrees with Python's email on %j", async (packing) => {
  const bytes = buildEmail({}, packing);
  const [object] = (await extract(bytes)).objects;
  const ours = { ...valuesOf(object), text: normDataOf(object).toString() };
  expect(ours).toMatchObject(python(EMAIL, bytes));
});

test("agrees with Python's html.parser", async () => {
  const bytes =
    Buffer.from(`<P>Caf&eacute;&nbsp;&#x1D11E; &#128; &amp 1 < 2<br>un<i>bro</i>ken<!-- no -->
    <ul><li><A HREF='?a=1&amp;b'>one</A><li><a href=two>two</a></ul><table><tr><td>x<td>y</table>`);
  const [object] = (await extract(bytes)).objects;
  const links = stretchesOf(object, 'hypertextLink').map(([url]) => url);
  expect([normDataOf(object).toString(), links]).toEqual(python(HTML, bytes));
});
