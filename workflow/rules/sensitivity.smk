rule prcc_chunk:
    """Run one chunk of a Latin hypercube over the literature's ranges."""
    input:
        counts=STUDY / "intervals.csv",
        fit=STUDY / "least_squares.json",
    output:
        STUDY / "prcc/{part}.json",
    log:
        LOGS / "{study}/prcc_chunk-{part}.log",
    benchmark:
        BENCHMARKS / "{study}/prcc_chunk-{part}.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=800,
        runtime=30,
    params:
        stage=plan.command("prcc_chunk"),
    shell:
        RUN


rule prcc:
    """Partial rank correlations, overall and through time."""
    input:
        chunks=plan.chunks("prcc"),
        ingest=STUDY / "ingest.json",
    output:
        STUDY / "prcc.json",
    log:
        LOGS / "{study}/prcc.log",
    benchmark:
        BENCHMARKS / "{study}/prcc.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=1500,
        runtime=10,
    params:
        stage=plan.command("prcc"),
    shell:
        RUN


rule sobol_chunk:
    """Run one chunk of Saltelli's design."""
    input:
        counts=STUDY / "intervals.csv",
        fit=STUDY / "least_squares.json",
    output:
        STUDY / "sobol/{part}.json",
    log:
        LOGS / "{study}/sobol_chunk-{part}.log",
    benchmark:
        BENCHMARKS / "{study}/sobol_chunk-{part}.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=800,
        runtime=30,
    params:
        stage=plan.command("sobol_chunk"),
    shell:
        RUN


rule sobol:
    """Sobol first-order and total indices."""
    input:
        chunks=plan.chunks("sobol"),
        ingest=STUDY / "ingest.json",
    output:
        STUDY / "sobol.json",
    log:
        LOGS / "{study}/sobol.log",
    benchmark:
        BENCHMARKS / "{study}/sobol.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=1500,
        runtime=10,
    params:
        stage=plan.command("sobol"),
    shell:
        RUN
