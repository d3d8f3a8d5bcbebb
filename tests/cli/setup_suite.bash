# shellcheck shell=bash

setup_suite() {
    ROOT=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
    export ROOT BUILD=${BUILD:-$ROOT/build} DUMPS=${DUMPS:-$BATS_SUITE_TMPDIR/dumps}
    export PYTHON=${PYTHON:-/usr/bin/python3} PYTHONDONTWRITEBYTECODE=1 PYTHONPATH=$ROOT/build/python
    export PATH=${TESTED:-$BUILD}:$PATH
    [[ -d $DUMPS ]] || "$PYTHON" "$ROOT/tests/tools/make_dumps.py" "$ROOT/testdata/terraces" "$DUMPS"
}
