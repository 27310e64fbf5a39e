#!/usr/bin/env bash
# Fetches the public suites into a new folder, laid out as FSONL_SUITES expects.
# Usage: fetch.sh FOLDER [LIST]
set -euo pipefail
target=${1:?usage: fetch.sh FOLDER [LIST]}
list=${2:-$(dirname "$0")/sources.tsv}
[ ! -e "$target" ] || { echo "$target exists; name a new folder" >&2; exit 1; }
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export GIT_TERMINAL_PROMPT=0

tail -n +2 "$list" | while IFS=$'\t' read -r folder repository commit path || [ -n "$folder" ]; do
  echo "$folder: $repository at $commit"
  git init -q "$work/clone"
  # The suites test line endings, so git must not convert any.
  mkdir -p "$work/clone/.git/info"
  echo '* -text' >"$work/clone/.git/info/attributes"
  git -C "$work/clone" fetch -q --depth 1 "$repository" "$commit"
  git -C "$work/clone" checkout -q "$commit"
  rm -rf "$work/clone/.git"
  mkdir -p "$(dirname "$work/suites/$folder")"
  cp -R "$work/clone/$path" "$work/suites/$folder"
  rm -rf "$work/clone"
done

# The YAML suite links each case again under its title and its tags.
find "$work/suites" -type l -delete
mv "$work/suites" "$target"
