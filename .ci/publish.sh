#!/usr/bin/env bash
# Publishes a release: the image for amd64 and arm64, then the packages that reproduce.sh left in FOLDER.
#   publish.sh TAG FOLDER              needs Docker with Buildx, and gh
#   publish.sh --dry-run TAG FOLDER    makes the same checks, and only prints the commands
# The image is $IMAGE_REGISTRY/$IMAGE_NAME, and the login for it is $REGISTRY_USER and $REGISTRY_TOKEN.
set -euo pipefail
# shellcheck source=.ci/tools/debian.sh
. "$(dirname "$0")/tools/debian.sh"

run=()
if [ "${1:-}" = --dry-run ]; then
  run=(echo)
  shift
else
  [[ ${REGISTRY_USER:-} && ${REGISTRY_TOKEN:-} ]] || cannot_run "set REGISTRY_USER and REGISTRY_TOKEN."
fi
[ $# = 2 ] || cannot_run "give the tag, and the folder that holds the packages."
[[ ${IMAGE_REGISTRY:-} && ${IMAGE_NAME:-} ]] ||
  cannot_run "set IMAGE_REGISTRY and IMAGE_NAME, as \"Making a release\" in CONTRIBUTING.md says."
tag=$1 version=${1#v} folder=$(realpath -m "$2")
image=$IMAGE_REGISTRY/${IMAGE_NAME,,} # An image's name must be in lower case.
cd "$(dirname "$0")/.."

files=("$folder/lcd-agent_${version}_all.deb" "$folder/lcd-agent-$version.tar.gz" "$folder/SHA256SUMS")
for file in "${files[@]}"; do
  [ -f "$file" ] || cannot_run "$file is missing; the tag must be v and the version in pom.xml."
done
(cd "$folder" && sha256sum --check --quiet SHA256SUMS)
[ "$(git rev-parse -q --verify "refs/tags/$tag^{commit}")" = "$(git rev-parse HEAD)" ] ||
  cannot_run "the checkout is not at the tag $tag."
git diff --quiet HEAD || cannot_run "the checkout has changes that are not committed."

# The image goes first: it can be pushed again after a failure, but a release cannot be created twice.
"${run[@]}" docker login --username "${REGISTRY_USER:-}" --password-stdin "$IMAGE_REGISTRY" <<<"${REGISTRY_TOKEN:-}"
"${run[@]}" docker buildx build --file docker/Dockerfile --platform linux/amd64,linux/arm64 \
  --tag "$image:$version" --tag "$image:latest" --push .
"${run[@]}" gh release create "$tag" --verify-tag --title "lcd-agent $version" \
  --notes "Read docs/upgrading.md before you upgrade. The image is \`$image:$version\`." "${files[@]}"
