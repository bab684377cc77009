#!/usr/bin/env bash
# Starts a Slurm of one node on loopback for the tests, as root: `slurm.sh start FOLDER`, and `slurm.sh stop FOLDER`.
# Its key, sockets and state stay in that folder. Clients find it by SLURM_CONF=FOLDER/slurm.conf.
set -euo pipefail
home=$2

if [ "$1" = stop ]; then
  cat "$home"/*.pid | xargs -r kill 2>/dev/null || true
  exit
fi

host=$(hostname -s)
chmod 755 "$home"
mkdir -p "$home/state" "$home/spool"
(umask 077 && head -c 1024 /dev/urandom >"$home/munge.key")
cat >"$home/slurm.conf" <<END
ClusterName=mpids
SlurmctldHost=$host(127.0.0.1)
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
AuthInfo=socket=$home/munge.socket
SlurmUser=root
StateSaveLocation=$home/state
SlurmdSpoolDir=$home/spool
SlurmctldPidFile=$home/slurmctld.pid
SlurmdPidFile=$home/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SlurmdParameters=config_overrides
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
# Small, so that the tests need several arrays.
MaxArraySize=4
NodeName=$host NodeAddr=127.0.0.1 CPUs=2
PartitionName=test Nodes=ALL Default=YES State=UP
END
export SLURM_CONF=$home/slurm.conf
munged --force --key-file="$home/munge.key" --socket="$home/munge.socket" --pid-file="$home/munged.pid" \
  --seed-file="$home/munge.seed" --log-file="$home/munged.log"
slurmctld -D >"$home/slurmctld.log" 2>&1 &
slurmd -D >"$home/slurmd.log" 2>&1 &
for _ in $(seq 60); do
  [ "$(sinfo --noheader --format=%T 2>/dev/null)" = idle ] && exit
  sleep 0.5
done
tail "$home"/*.log >&2
exit 1
