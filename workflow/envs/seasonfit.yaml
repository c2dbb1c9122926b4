# For `snakemake --software-deployment-method conda`, from a checkout. Without that flag, jobs
# use the Python that runs Snakemake. The paths are relative to .snakemake/conda, where pip runs.
channels: [conda-forge, nodefaults]
dependencies:
  - python=3.11
  - pip
  - pip:
      - --requirement ../../requirements.lock
      - --editable ../..
