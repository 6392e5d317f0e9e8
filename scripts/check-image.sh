#!/usr/bin/env bash
# Builds the Dockerfile with buildah, with no engine and no pulled image, and tries the result.
# Its two base images are stand-ins, made from debootstrap and this machine's Node.js.
# Needs root on Debian, buildah and debootstrap.
#
# Usage: check-image.sh [FOLDER]   A folder that is given is kept, and its stand-ins are used again.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
if [ $# -gt 0 ]; then
  work=$(realpath "$1")
else
  work=$(mktemp -d)
  trap 'rm -rf --one-file-system "$work"' EXIT
fi
export BUILDAH_ISOLATION=chroot
buildah() { command buildah --root "$work/images" --runroot "$work/run" --storage-driver vfs "$@"; }

# Debian, Node.js and the user `node`, as in node:*-slim.
make_base() {
  local tree=$1 suite mirror
  suite=$(. /etc/os-release && echo "$VERSION_CODENAME")
  mirror=$(apt-get indextargets --format '$(REPO_URI)' "Codename: $suite" 'Origin: Debian' | sed -n 1p)
  debootstrap --variant=minbase "$suite" "$tree" "${mirror:?run apt-get update first}" >&2
  echo force-unsafe-io >"$tree/etc/dpkg/dpkg.cfg.d/quick"
  install -D /etc/ssl/certs/ca-certificates.crt "$tree/etc/ssl/certs/ca-certificates.crt"
  install "$(command -v node)" "$tree/usr/local/bin/node"
  chroot "$tree" useradd --uid 1000 --create-home node
  chroot "$tree" apt-get clean
}

# Adds npm, the headers of Node.js and a compiler, as in the full node image.
add_compiler() {
  local tree=$1 prefix
  prefix=$(node -p 'path.resolve(process.execPath, "../..")')
  chroot "$tree" apt-get install -y -qq --no-install-recommends g++ make python3 >&2
  chroot "$tree" apt-get clean
  cp -a "$prefix/include/node" "$tree/usr/local/include/"
  mkdir -p "$tree/usr/local/lib/node_modules"
  cp -a "$prefix/lib/node_modules/npm" "$tree/usr/local/lib/node_modules/"
  ln -s ../lib/node_modules/npm/bin/npm-cli.js "$tree/usr/local/bin/npm"
  echo "registry=$(npm config get registry)" >"$tree/root/.npmrc"
}

if ! buildah inspect --type image stand-in-build >/dev/null 2>&1; then
  export DEBIAN_FRONTEND=noninteractive
  container=$(buildah from scratch)
  tree=$(buildah mount "$container")
  make_base "$tree"
  buildah config --env PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin "$container"
  buildah commit --quiet "$container" stand-in-base
  add_compiler "$tree"
  # The native modules are compiled, not downloaded, and without optimisation, which is quicker.
  buildah config --env npm_config_build_from_source=true --env npm_config_nodedir=/usr/local \
    --env JOBS=max --env CFLAGS=-O0 --env CXXFLAGS=-O0 \
    --env NODE_EXTRA_CA_CERTS=/etc/ssl/certs/ca-certificates.crt "$container"
  buildah commit --quiet --rm "$container" stand-in-build
fi

# Only Docker's format keeps the health check.
buildah bud --pull-never --format docker --tag planets-comparator \
  --build-arg BUILD_IMAGE=localhost/stand-in-build --build-arg BASE_IMAGE=localhost/stand-in-base "$root"

buildah inspect --type image planets-comparator >"$work/image.json"
container=$(buildah from --pull-never planets-comparator)
buildah run --volume "$root/scripts:/checks:ro" "$container" -- \
  node /checks/try-package.js --image "$(node -p 'JSON.stringify(require(process.argv[1]).Docker.config)' "$work/image.json")"
echo 'The image builds, and works as its own user.'
