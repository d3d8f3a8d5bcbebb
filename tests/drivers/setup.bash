# shellcheck shell=bash
# These tests take the plain build in BUILD.
export ROOT=$BATS_TEST_DIRNAME/../.. PYTHON=${PYTHON:-/usr/bin/python3} PYTHONDONTWRITEBYTECODE=1
export PATH=$BUILD:$PATH
