# snakemake --profile workflow/profiles/slurm
# Needs the `slurm` extra, and the project and its environment on a file system that nodes share.
# Each rule declares its own threads, memory and time.
executor: slurm
jobs: 100
cores: 200  # across all jobs
max-threads: 2  # for one job; with 4, a fit runs all its chains side by side
latency-wait: 60
slurm-init-seconds-before-status-checks: 5  # Most jobs take seconds.
# Name your own if the cluster has no default:
# default-resources:
#   slurm_account: my-account
#   slurm_partition: my-partition
