#!/bin/bash
# Runs one sweep over a real one-node Slurm and again locally, and compares the answers. Needs root, and
# Debian's slurmctld, slurmd, slurm-client, munge, iproute2 and procps. The daemons live in namespaces of their own.
set -euo pipefail

if [ "${1:-}" != inside ]; then
    PATH=$PATH:/usr/sbin
    for program in slurmctld slurmd sbatch munged ip unshare pgrep; do
        command -v $program >/dev/null || { echo "missing: $program; install slurmctld slurmd slurm-client munge iproute2 procps" >&2; exit 1; }
    done
    [ "$(id -u)" = 0 ] || { echo "this test needs root, for its network namespace and Slurm's daemons" >&2; exit 1; }
    # The daemons end with the process namespace.
    exec unshare --net --pid --fork --kill-child --mount-proc "$0" inside
fi

harness=$(cd "$(dirname "$0")/.." && pwd)/bin/spcolor-harness
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
chmod 755 .
mkdir state spool

fail() {
    echo "FAILED: $1" >&2
    tail -n 20 ./*.log ./*/slurm/*.log >&2 || true
    exit 1
}

await() {
    for _ in $(seq 600); do
        "$@" && return
        sleep 0.3
    done
    fail "timed out waiting for: $*"
}

# Name lookup fails unless the namespace has an address besides 127.0.0.1.
ip link set lo up
ip address add 127.0.0.2/8 dev lo

node=$(hostname -s)
export SLURM_CONF=$work/slurm.conf
cat > "$SLURM_CONF" <<END
ClusterName=test
SlurmctldHost=$node(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$work/munge.socket
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
MaxArraySize=3
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
SlurmctldLogFile=$work/slurmctld.log
SlurmdLogFile=$work/slurmd.log
SlurmdParameters=config_overrides
NodeName=$node NodeAddr=127.0.0.1 CPUs=2
PartitionName=closed Nodes=$node Default=YES State=INACTIVE
PartitionName=open Nodes=$node State=UP MaxTime=28
END

(umask 077 && head -c 128 /dev/urandom > munge.key)
munged --key-file="$work/munge.key" --socket="$work/munge.socket" --pid-file="$work/munged.pid" \
    --log-file="$work/munged.log" --seed-file="$work/munged.seed"
slurmctld
slurmd
node_is_idle() { [ "$(sinfo -h -p open -o %T 2>/dev/null)" = idle ]; }
queue_is_empty() { [ -z "$(squeue -h)" ]; }
await node_is_idle

plan=(--vertices "30,80" --alpha 1.9:2.3:0.2 --trials 5 --timeout 60 --solvers "auto,dp")
remote="it's 100%j \$remote"
answers() { cat "$1"/trials*.jsonl | sed 's/,"wallSeconds.*//' | sort; }

# The default partition takes no jobs, so the second submission works only if the option reaches sbatch.
"$harness" sweep "${plan[@]}" --out "$remote" --slurm 2> refusal.log && fail "a refused submission must be an error"
grep -q 'sbatch failed' refusal.log || fail "the refusal must carry sbatch's message"
"$harness" sweep "${plan[@]}" --out "$remote" --slurm --tasks 50 -- --partition=open --comment 'two words' | tee submission.log
grep -q 'with 3 tasks' submission.log || fail "the array must keep within MaxArraySize"
await queue_is_empty
[ "$(scontrol show jobs | grep -c 'Comment=two words')" = 4 ] || fail "each task and the report job must get the user's options"
[ "$(scontrol show jobs | grep -c 'TimeLimit=00:28:00')" = 4 ] || fail "each job must ask for time, within the partition's limit"
[ -s "$remote/report.html" ] || fail "the report job must write the page"
[ "$(wc -l < "$remote/missing.csv")" = 1 ] || fail "the report job must wait for the whole array"

"$harness" sweep "${plan[@]}" --out local > local.log 2>&1
[ "$(answers local | wc -l)" = 60 ] || fail "the local sweep must have 60 trials"
diff <(answers local) <(answers "$remote") || fail "Slurm and the local sweep must give the same answers"

# A slow solver keeps the tasks busy. Slurm signals every process of a cancelled task, the solver among them.
printf '#!/bin/sh\nsleep 0.3\nexec "%s" "$1"\n' "$(dirname "$harness")/spcolor" > slow
chmod +x slow
"$harness" generate --vertices 40 --alpha 2 -o own.hcnf
cancel_and_resume() {
    local folder=$1
    shift
    local options=("$@" --timeout 60 --solvers dp --external "slow=$work/slow {cnf}")
    has_begun() { [ "$(cat "$folder"/trials*.jsonl 2>/dev/null | wc -l)" -ge 5 ]; }
    "$harness" sweep "${options[@]}" --out "$folder" --slurm --max-running 2 -- --partition=open
    await has_begun
    "$harness" sweep --out "$folder" --slurm -- --partition=open 2> second.log && fail "a second array must wait for the first"
    grep -q 'has not ended' second.log || fail "the refusal must name the running array"
    scancel --user root
    await queue_is_empty
    "$harness" sweep "${options[@]}" --out "$folder-local" --jobs 4 > "$folder.log" 2>&1
    [ "$(answers "$folder" | wc -l)" -lt "$(answers "$folder-local" | wc -l)" ] || fail "the cancellation must come midway"
    "$harness" sweep --out "$folder" --slurm --tasks 3 -- --partition=open
    await queue_is_empty
    [ -z "$(find "$folder/locks" -name 'shard*' ! -name '*-in-3')" ] || fail "the locks of the first array must be gone"
    diff <(answers "$folder-local") <(answers "$folder") || fail "a cancelled and resumed sweep must equal a local one"
}
cancel_and_resume generated --vertices 40 --alpha 1.9,2.3 --trials 12
cancel_and_resume files --instances own.hcnf --trials 24

# Suspended again and again, as under gang scheduling. The task then fails, while sbatch waits for it.
printf '#!/bin/sh\ntouch "%s/started"\nwhile [ -e "%s/started" ]; do sleep 0.1; done\n' "$work" "$work" > endless
chmod +x endless
"$harness" sweep --instances own.hcnf --timeout 60 --external "x=$work/endless {cnf}" --variant 'two=--threads 2' \
    --out gang --slurm -- --partition=open --wait > gang.log 2>&1 &
waiting=$!
for _ in 1 2 3; do
    await test -e started
    job=$(squeue -h -t running -o %i)
    [ "$(squeue -h -t running -o %C)" = 2 ] || fail "a variant with two threads must get two CPUs"
    scontrol suspend "$job"
    is_stopped() { grep -qs '^State:.T' "/proc/$(pgrep -o endless)/status"; }
    await is_stopped
    rm started
    scontrol resume "$job"
done
wait $waiting && fail "a failed task must fail the command that waits for it"
grep -q 'submitted array job' gang.log && [ -s gang/report.html ] || fail "a failed task must leave the job's id and the report"
grep -q 'suspended in 3 runs' gang/errors.csv || fail "endless suspensions must end in an error"

"$harness" sweep "${plan[@]}" --out dry --slurm -- --partition=open --test-only | grep -q 'nothing was submitted' \
    || fail "--test-only must not pass for a submission"
echo "slurm: 5 passed, 0 failed"
