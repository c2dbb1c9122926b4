rule ingest:
    """Read the case file into intervals."""
    output:
        STUDY / "ingest.json",
        STUDY / "intervals.csv",
    log:
        LOGS / "{study}/ingest.log",
    benchmark:
        BENCHMARKS / "{study}/ingest.tsv"
    priority: 10
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=1500,
        runtime=10,
    params:
        stage=plan.command("ingest"),
    shell:
        RUN


rule screen_chunk:
    """Score one chunk of a Latin hypercube over the priors."""
    input:
        counts=STUDY / "intervals.csv",
    output:
        STUDY / "screening/{part}.json",
    log:
        LOGS / "{study}/screen_chunk-{part}.log",
    benchmark:
        BENCHMARKS / "{study}/screen_chunk-{part}.tsv"
    priority: 10
    conda:
        ENVIRONMENT
    threads: CHAIN_THREADS
    resources:
        mem_mb=1000,
        runtime=30,
    params:
        stage=plan.command("screen_chunk"),
    shell:
        RUN


rule screen:
    """Join the chunks, and keep the best points."""
    input:
        counts=STUDY / "intervals.csv",
        chunks=plan.chunks("screening"),
    output:
        STUDY / "screening.json",
    log:
        LOGS / "{study}/screen.log",
    benchmark:
        BENCHMARKS / "{study}/screen.tsv"
    priority: 10
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=800,
        runtime=10,
    params:
        stage=plan.command("screen"),
    shell:
        RUN


rule least_squares:
    """Fit by bounded least squares from the best screened points."""
    input:
        counts=STUDY / "intervals.csv",
        screening=STUDY / "screening.json",
    output:
        STUDY / "least_squares.json",
    log:
        LOGS / "{study}/least_squares.log",
    benchmark:
        BENCHMARKS / "{study}/least_squares.tsv"
    priority: 10
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=800,
        runtime=30,
    params:
        stage=plan.command("least_squares"),
    shell:
        RUN


rule posterior:
    """Sample the posterior by NUTS."""
    input:
        counts=STUDY / "intervals.csv",
        fit=STUDY / "least_squares.json",
    output:
        STUDY / "posterior.json",
        STUDY / "posterior.nc",
    log:
        LOGS / "{study}/posterior.log",
    benchmark:
        BENCHMARKS / "{study}/posterior.tsv"
    priority: 10
    conda:
        ENVIRONMENT
    threads: CHAIN_THREADS
    resources:
        mem_mb=2000,
        runtime=120,
    params:
        stage=plan.command("posterior"),
    shell:
        RUN
