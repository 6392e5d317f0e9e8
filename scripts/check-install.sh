#!/usr/bin/env bash
# Installs the package outside the checkout, from `npm pack` and from a git URL, and tries it.
# Then follows the Dockerfile's steps as far as that can be done without a Docker engine.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
server=
trap '[ -z "$server" ] || kill "$server"; rm -rf "$work"' EXIT
chmod 755 "$work"

# Starts a server with the given command, and sets $url.
start() {
  "$@" >"$work/banner" &
  server=$!
  for _ in $(seq 300); do grep -q curl "$work/banner" && break || sleep 0.1; done
  url=$(grep -o -m1 'http://[^/]*' "$work/banner")
}

stop() {
  kill "$server"
  wait "$server"
  server=
}

try_install() {
  mkdir "$work/$1"
  cd "$work/$1"
  echo '{ "private": true, "allowScripts": { "libxmljs2": true, "better-sqlite3": true } }' >package.json
  npm install --no-audit --no-fund --loglevel=error "$2"
  local examples=node_modules/planets-comparator/examples
  node_modules/.bin/planets compare $examples/source.xcdl $examples/target.xcdl >table
  grep -q '^normData  *equal' table
  node_modules/.bin/planets compare $examples/scan.tif $examples/scan.jp2 >table
  grep -q '^normData  *equal' table
  node -e "require('assert')(require('planets-comparator').fpm('fmt/13')[0].available)"
  node --input-type=module -e "import { compare } from 'planets-comparator'"
  start node_modules/.bin/planets serve --port 0
  bash -c "$(grep -o 'curl .*' "$work/banner") -sS --fail" >response
  grep -q 'compStatus="complete"' response
  stop
  echo "Installed from $1: compare and serve work."
}

cd "$root"
tarball=$(npm pack --silent --pack-destination "$work" | tail -n 1)
try_install pack "$work/$tarball"
try_install git "git+file://$root"

# The image's last stage: only what it copies, its CMD and its HEALTHCHECK, without root.
mkdir "$work/image"
cd "$root"
for item in $(sed -n 's|^COPY --from=build /app/\([^ ]*\) .*|\1|p' Dockerfile); do
  if [ "$item" = node_modules ]; then cp -a "$work/pack/node_modules" "$work/image/"; else cp -a "$item" "$work/image/"; fi
done
cp "$(command -v node)" "$work/image/node"
cd "$work/image"
unprivileged=()
[ "$(id -u)" != 0 ] || unprivileged=(setpriv --reuid=65534 --regid=65534 --clear-groups)
words() { node -p "JSON.parse(process.argv[1]).slice(1).join('\n')" "$(sed -n "s|^$1 \(\[.*\)|\1|p" "$root/Dockerfile")"; }
mapfile -t entry < <(words ENTRYPOINT)
mapfile -t health < <(words 'HEALTHCHECK .* CMD')
start "${unprivileged[@]}" ./node "${entry[@]}" serve --port 0
PLANETS_PORT=${url##*:} ./node "${health[@]}"
stop
if PLANETS_PORT=${url##*:} ./node "${health[@]}" 2>/dev/null; then
  echo "The health check passes with no server." >&2
  exit 1
fi
echo "The Dockerfile's files, entry point and health check work without root."
