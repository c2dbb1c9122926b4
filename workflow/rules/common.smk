import os
import re
import sys
from pathlib import Path

from seasonfit.errors import SeasonfitError
from seasonfit.stages.plan import Plan

if Path("config/config.yaml").exists():

    configfile: "config/config.yaml"


def refuse(error):
    """One message and no traceback."""
    print(f"seasonfit: {error}", file=sys.stderr)
    raise SystemExit(2) from None


try:
    plan = Plan(config, lambda: workflow.dag_settings.targets)
except SeasonfitError as error:
    refuse(error)

ENVIRONMENT = "../envs/seasonfit.yaml"
RESULTS = plan.results
STUDY = RESULTS / "{study}"
LOGS = RESULTS / ".logs"
BENCHMARKS = RESULTS / ".benchmarks"

# Compiled models stay with the results, where every node of a cluster can reach them.
os.environ.setdefault("SEASONFIT_CACHE", str(RESULTS.resolve() / ".cache"))

# `params.stage` holds the fingerprint of the code and settings that a stage uses, which is how
# Snakemake comes to notice a change in either.
IN_CONDA = any(method.name == "CONDA" for method in workflow.deployment_settings.deployment_method)
RUN = (
    ("python" if IN_CONDA else plan.python)
    + " -m seasonfit.stages {params.stage} --threads {threads}"
    " --log {log:q} --input {input:q} --output {output:q}"
)

CORES = workflow.resource_settings.cores or 1
# Chains run side by side only when there are cores to spare: compiling keeps just one busy.
CHAIN_THREADS = max(1, min(plan.settings.posterior.chains, CORES // len(plan.studies)))


wildcard_constraints:
    study="|".join(map(re.escape, plan.studies)),
    part=r"[^/.]+",


onstart:
    try:
        plan.lock()
    except SeasonfitError as error:
        refuse(error)
