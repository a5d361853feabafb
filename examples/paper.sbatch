#!/usr/bin/env bash
#SBATCH --job-name=mhdbench-paper
#SBATCH --array=1-16
#SBATCH --nodes=1
#SBATCH --ntasks=64
#SBATCH --time=12:00:00

# Fills one folder with the paper suite. Submit it again until every task exits with 0; exit 4 means
# that a task stopped with a checkpoint. Keep --max-wall a little below --time.
# The number of shards stays that of the whole array, also when only some are submitted again.
shards=16
# pmix suits Open MPI; "srun --mpi=list" shows what else your cluster offers.
srun --mpi=pmix mhdbench verify paper --out out/paper --max-wall 11:50:00 \
  --shard "$SLURM_ARRAY_TASK_ID/$shards"
