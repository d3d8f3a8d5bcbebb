# shellcheck shell=bash
# `halfres` is the build under test, which may be sanitized; "$BUILD/halfres" never is. Each test starts
# in an empty folder with the captures linked in.

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    ln -s "$ROOT"/testdata/{arcade,bars,noisy,terraces} .
}

# exits STATUS COMMAND...: leaves what it printed in the files stdout and stderr.
exits() {
    local wanted=$1 status=0
    shift
    "$@" >stdout 2>stderr || status=$?
    ((status == wanted)) || {
        echo "exit $status, not $wanted: $*"
        cat stderr
        return 1
    }
}

# holds FILTER [FILE [jq options]]: the filter is true of the JSON, by default of stdout.
holds() {
    local filter=$1 file=${2:-stdout}
    [[ $(jq "${@:3}" "$filter" "$file") == true ]] || {
        echo "false of $file: $filter"
        jq -c . "$file" | head -c 3000
        return 1
    }
}

# says TEXT...: standard error has every one.
says() {
    local text
    for text; do
        grep -qF -- "$text" stderr || {
            echo "not said: $text"
            cat stderr
            return 1
        }
    done
}

check() {
    "$PYTHON" "$ROOT/tests/tools/check.py" "$@"
}

check_noise() {
    "$PYTHON" "$ROOT/tests/tools/check_noise.py" "$@"
}

# one_pair ARGUMENTS...: a quick `run`.
one_pair() {
    halfres run --down checkerboard --up hybrid "$@"
}

# make_frames COUNT: the captures f001, f002 and so on, of three sizes, and their names in `list`.
make_frames() {
    local kinds=(arcade terraces bars) i
    for ((i = 1; i <= $1; i++)); do
        cp -rL "${kinds[i % 3]}" "$(printf 'f%03d' "$i")"
    done
    printf '%s\n' f[0-9][0-9][0-9] >list
}

wait_for() {
    local tries
    for ((tries = 0; tries < 6000; tries++)); do
        [[ -e $1 ]] && return
        sleep 0.02
    done
    return 1
}

# names_of STAGE: its built-in strategies.
names_of() {
    "$BUILD/halfres" strategies | jq -r --arg stage "$1" '.strategies[] | select(.stage == $stage).name'
}

# page_data PAGE: leaves its data in data.json.
page_data() {
    sed -n 's|^<script type="application/json" id="data">\(.*\)</script>$|\1|p' "$1" >data.json
}

# each_pair FUNCTION: with DOWN UP SCALE, until every strategy and scale has had a turn.
each_pair() {
    local downs ups i
    mapfile -t downs < <(names_of down)
    mapfile -t ups < <(names_of up)
    ((${#ups[@]} >= ${#downs[@]} && ${#downs[@]} > 5))
    for i in "${!ups[@]}"; do
        "$1" "${downs[i % ${#downs[@]}]}" "${ups[i]}" $((2 << i % 3))
    done
    "$1" cover surface 2
}
