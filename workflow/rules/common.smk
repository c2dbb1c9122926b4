import os
import re
from pathlib import Path

from seasonfit.errors import SeasonfitError
from seasonfit.stages.plan import Plan

if Path("config/config.yaml").exists():

    configfile: "config/config.yaml"


try:
    plan = Plan(config, workflow.dag_settings.targets if workflow.dag_settings else ())
except SeasonfitError as error:
    logger.error(f"seasonfit: {error}")
    raise SystemExit(2) from None

RESULTS = plan.results
STUDY = RESULTS / "{study}"
LOGS = RESULTS / ".logs"
BENCHMARKS = RESULTS / ".benchmarks"

# Compiled models stay with the results, where every node of a cluster can reach them.
os.environ.setdefault("SEASONFIT_CACHE", str(RESULTS.resolve() / ".cache"))

# `params.stage` holds the fingerprint of the code and settings that a stage uses, which is how
# Snakemake comes to notice a change in either.
RUN = (
    plan.python + " -m seasonfit.stages {params.stage} --threads {threads}"
    " --log {log:q} --input {input:q} --output {output:q}"
)

CORES = workflow.resource_settings.cores or 1
# Chains run side by side only when there are cores to spare: compiling keeps just one busy.
CHAIN_THREADS = max(1, min(plan.settings.posterior.chains, CORES // len(plan.studies)))


wildcard_constraints:
    study="|".join(map(re.escape, plan.studies)),
    part=r"[^/.]+",
