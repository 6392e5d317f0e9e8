#!/usr/bin/env bash
# Runs the README's install command under the newest npm and under this machine's, each into a
# prefix of its own, and tries the result. Then tries a blocked install with the remedy that it
# prints, and the package as a library. Run `npm ci` first.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
fail() {
  echo "$1" >&2
  exit 1
}

command=$(grep -m1 '^npm .*install -g' "$root/README.md") || fail 'The README has no install command.'
grep -qxF "$command" "$root/docs/install.md" || fail 'docs/install.md has another install command.'

mkdir "$work/clone"
git -C "$root" ls-files -z --cached --others --exclude-standard -- . ':!node_modules' |
  tar -C "$root" --null -T - -c | tar -C "$work/clone" -x
ln -s "$root/node_modules" "$work/clone/node_modules"
cd "$work/clone"

export npm_config_loglevel=error npm_config_audit=false npm_config_fund=false npm_config_prefer_offline=true
# The native modules are compiled, not downloaded, and without optimisation, which is quicker.
export npm_config_build_from_source=true JOBS=max CFLAGS=-O0 CXXFLAGS=-O0
npm install --prefix "$work/npm" --prefer-online npm@latest
newest=$work/npm/node_modules/.bin:$PATH
package=lib/node_modules/planets-comparator

PATH=$newest npm_config_prefix=$work/newest bash -ec "$command"
node scripts/try-package.js "$work/newest/$package" "$work/newest/bin/planets"
echo "The README's command works under npm $(PATH=$newest npm -v 2>/dev/null)."

# From here on the question is only whether npm runs the install scripts. So the shell that it
# runs them with copies what was compiled above, and nothing is built twice.
cat >"$work/shell" <<END
#!/bin/sh
case \$npm_package_name in
libxmljs2 | better-sqlite3) cp -a "$work/newest/$package/node_modules/\$npm_package_name/build" . ;;
planets-comparator) ;;
*) exec sh "\$@" ;;
esac
END
chmod +x "$work/shell"
export npm_config_script_shell=$work/shell

# This needs both native modules: one for the schema and one for the registry.
use_both() { "$1/planets" tools add examples/tool.ptdl.xml --data "$(mktemp -d -p "$work")"; }

npm_config_prefix=$work/own bash -ec "$command"
use_both "$work/own/bin"
echo "The README's command works under npm $(npm -v)."

tarball=$(echo "$PWD"/planets-comparator-*.tgz)
PATH=$newest npm_config_prefix=$work/blocked npm install -g "$tarball"
if use_both "$work/blocked/bin" 2>"$work/complaint"; then fail 'The install scripts were not blocked.'; fi
remedy=$(grep -o 'npm rebuild -g[^`]*' "$work/complaint") || fail "No remedy in: $(cat "$work/complaint")"
PATH=$newest npm_config_prefix=$work/blocked bash -ec "$remedy"
use_both "$work/blocked/bin"
echo 'A blocked install names a remedy that works.'

mkdir "$work/project"
grep -m1 '^{ "allowScripts"' docs/install.md >"$work/project/package.json"
(
  cd "$work/project"
  PATH=$newest npm install "$tarball"
  node -e "require('assert')(require('planets-comparator').fpm('fmt/13')[0].available)"
  node --input-type=module -e "import { compare } from 'planets-comparator'"
)
use_both "$work/project/node_modules/.bin"
echo 'The package works as a library.'
