#!/usr/bin/env bash
# One silo on each node of a Slurm job. Export GRID_STORE, PGPASSWORD and GRID_TLS, then:
#   sbatch --nodes 8 deploy/grid-silos.sbatch study.yaml
# The job ends with the campaign. If it runs out of time, submit it again: finished cells are reused.
#SBATCH --job-name=grid
#SBATCH --ntasks-per-node=1
#SBATCH --exclusive
#SBATCH --time=04:00:00
set -euo pipefail

campaign=${1:?Name a campaign file.}
: "${GRID_STORE:?Export GRID_STORE.}" "${GRID_TLS:?Export GRID_TLS.}"

# shellcheck disable=SC2016 # Each node expands its own name.
srun --cpu-bind=none --no-kill bash -c 'until grid silo --advertise "$(hostname)" || [ $? -ne 1 ]; do sleep 2; done' &
silos=$!
trap 'kill "$silos"' EXIT

# Exit code 1 is a fault, such as no silo being up yet.
for _ in $(seq 20); do
  sleep 5
  status=0
  grid run "$campaign" || status=$?
  [ "$status" -eq 1 ] || break
done
exit "$status"
