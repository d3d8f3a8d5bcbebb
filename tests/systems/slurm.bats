#!/usr/bin/env bats
# The Slurm recipe of docs/batches.md, on two nodes on loopback. Needs `scripts/deps farm`.
# shellcheck disable=SC2016 # the jobs expand their own variables
load ../cli/helpers
load ../drivers/setup

free_port() {
    "$PYTHON" -c 'import socket; s = socket.socket(); s.bind(("127.0.0.1", 0)); print(s.getsockname()[1])'
}

# wait_until COMMAND...
wait_until() {
    local tries
    for ((tries = 0; tries < 900; tries++)); do
        "$@" && return
        sleep 0.2
    done
    tail "$farm"/*.log
    return 1
}

start_farm() {
    farm=$(mktemp -d)
    chmod 755 "$farm"
    export SLURM_CONF=$farm/slurm.conf
    cat >"$SLURM_CONF" <<CONF
ClusterName=test
SlurmctldHost=$(uname -n | cut -d. -f1)(127.0.0.1)
SlurmctldPort=$(free_port)
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthInfo=socket=$farm/munge.socket
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
ProctrackType=proctrack/linuxproc
MpiDefault=none
SchedulerParameters=batch_sched_delay=0,sched_interval=1
StateSaveLocation=$farm/state
SlurmctldPidFile=$farm/control.pid
SlurmdPidFile=$farm/%n.pid
SlurmdSpoolDir=$farm/spool-%n
NodeName=one NodeHostname=localhost NodeAddr=127.0.0.1 Port=$(free_port) CPUs=1
NodeName=two NodeHostname=localhost NodeAddr=127.0.0.1 Port=$(free_port) CPUs=1
PartitionName=all Nodes=one,two Default=YES State=UP
CONF
    (umask 077 && head -c 64 /dev/urandom >"$farm/munge.key")
    PATH=$PATH:/usr/sbin
    munged -F -f --key-file "$farm/munge.key" --socket "$farm/munge.socket" --pid-file "$farm/munge.pid" \
        --seed-file "$farm/munge.seed" >"$farm/munge.log" 2>&1 3>&- &
    daemons=($!)
    wait_for "$farm/munge.socket"
    slurmctld -D >"$farm/control.log" 2>&1 3>&- &
    daemons+=($!)
    for node in one two; do
        slurmd -D -N $node >"$farm/$node.log" 2>&1 3>&- &
        daemons+=($!)
    done
    wait_until nodes_are_idle
}

nodes_are_idle() { [[ $(sinfo -h -t idle -o %D 2>/dev/null) == 2 ]]; }
queue_is_empty() { [[ -z $(squeue -h) ]]; }

teardown() {
    [[ -n ${farm:-} ]] || return 0
    scancel --user "$(id -un)" || true
    kill "${daemons[@]}"
    wait "${daemons[@]}" || true
    rm -rf "$farm"
}

@test "the documented array gives the unsharded report, with one task killed and resumed" {
    make_frames 48
    mv list captures.txt
    # As written, but with four tasks in place of sixteen.
    sed -n '/^\$ job=/,/^```/{/^```/!p}' "$ROOT/docs/batches.md" | sed 's/^\$ //; s/0-15/0-3/; s|/16|/4|' >recipe.sh
    grep -q afterany recipe.sh
    start_farm
    bash -e recipe.sh
    wait_for out/sharded/.report-1-of-4.json.progress/f002.json
    pkill -KILL -f -- "^halfres run --list captures.txt --shard 1/4 -o out/sharded"
    wait_until queue_is_empty
    grep -q 'missing shards: 1/4' slurm-*.out
    [ ! -e out/sharded/report.json ]
    bash -e recipe.sh
    wait_until queue_is_empty
    grep -qE 'skipped [1-9][0-9]? of 12' slurm-*_1.out
    exits 0 halfres run --list captures.txt -o whole
    cmp whole/report.json out/sharded/report.json
}
