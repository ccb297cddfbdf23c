#!/bin/bash
# usage: reach.sh [SEED [PATTERN]]
# Solves one instance for each cell of reach.tsv with default options, checks the model, and prints the seconds.
# PATTERN picks rows by name. Fails if any cell is unsolved.
set -euo pipefail
export LC_ALL=C

checkout=$(cd "$(dirname "$0")/.." && pwd)
seed=${1:-2026}
pattern=${2:-}
solver=${SPCOLOR:-$checkout/bin/spcolor}
harness=$checkout/bin/spcolor-harness
timeout=120
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unsolved=0

# Takes the options of 'generate', and prints the cell's time.
run_cell() {
    local status=0 colors=()
    [[ "$*" =~ --colors\ ([0-9]+) ]] && colors=(--colors "${BASH_REMATCH[1]}")
    "$harness" generate "$@" --seed "$seed" -o "$work/instance"
    "$solver" "$work/instance" "${colors[@]}" --timeout $timeout --stats "$work/stats" > "$work/answer" || status=$?
    sed -n 's/.*"seconds": \(.*\),/\1/p' "$work/stats" >> "$work/seconds"
    if [ $status = 10 ] && "$harness" check "$work/instance" "$work/answer" "${colors[@]}" > /dev/null; then
        printf '%8.1f' "$(tail -n 1 "$work/seconds")"
    else
        printf '%8s' FAILED
        unsolved=$((unsolved + 1))
    fi
}

printf '%-22s %8s' ensemble N
printf ' |%8s%8s' alpha seconds alpha seconds alpha seconds
echo
while IFS=$'\t' read -r -u 3 name options small large easy hard limit; do
    read -r -a words <<< "$options"
    for vertices in "$small" "$large"; do
        printf '%-22s %8s' "$name" "$vertices"
        for alpha in "$easy" "$hard" "$limit"; do
            printf ' |%8s' "$alpha"
            run_cell "${words[@]}" --vertices "$vertices" --alpha "$alpha"
        done
        echo
    done
done 3< <(tail -n +2 "$checkout/tests/reach.tsv" | awk -F '\t' -v pattern="$pattern" '$1 ~ pattern')

[ -s "$work/seconds" ] || { echo "no row matches '$pattern'" >&2; exit 1; }
awk -v unsolved=$unsolved '{ total += $1 } END { printf "%d cells, %d unsolved, %.0f s of solving\n", NR, unsolved, total }' "$work/seconds"
[ $unsolved = 0 ]
