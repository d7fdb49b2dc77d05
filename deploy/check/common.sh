# shellcheck shell=bash
# Shared by the checks of the built package. Each takes the .deb as its argument.

deb=$(readlink -e "${1:?give the package, as built in deploy/target}")
checks=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
export deb checks

fail() {
    echo "FAILED: $1" >&2
    exit 1
}

# Takes what should be true, and a command that succeeds if it is.
expect() {
    "${@:2}" || fail "$1"
    echo "ok: $1"
}

not() {
    ! "$@"
}

# Makes the folder $scratch, which goes at the end, as do $leftovers and this script's background jobs.
make_scratch() {
    scratch=$(mktemp -d)
    leftovers=("$scratch")
    trap 'jobs -p | xargs -r kill 2>/dev/null; wait; rm -rf "${leftovers[@]}"' EXIT
}
