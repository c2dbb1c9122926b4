# snakemake --profile workflow/profiles/slurm
# Needs the `slurm` extra, and the project and its environment on a file system that nodes share.
# Each rule declares its own threads, memory and time.
executor: slurm
jobs: 100
cores: 200  # across all jobs; with this many, each fit runs its chains side by side
latency-wait: 60
# Name your own if the cluster has no default:
# default-resources:
#   slurm_account: my-account
#   slurm_partition: my-partition
