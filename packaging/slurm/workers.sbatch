#!/usr/bin/env bash
# Lends Slurm's nodes to a flexvrp cluster, until that has had no work for them for a while.
# Usage: sbatch [--array=1-20] workers.sbatch --coordinator tcp://HOST:PORT [flags of `worker`]
# FLEXVRP_IDLE_SECONDS is that while (120).
#SBATCH --job-name=flexvrp-worker
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=8
#SBATCH --time=08:00:00
# So that a worker hands in its best plans before the time limit.
#SBATCH --signal=TERM@30
set -euo pipefail

exec srun --cpus-per-task="$SLURM_CPUS_PER_TASK" flexvrp worker --threads "$SLURM_CPUS_PER_TASK" \
  --exit-when-idle "${FLEXVRP_IDLE_SECONDS:-120}" "$@"
