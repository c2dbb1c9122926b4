rule summary:
    """Gather the study's findings."""
    input:
        analyses=plan.analyses,
    output:
        report(STUDY / "summary.json", caption="../report/summary.rst", category="{study}"),
    log:
        LOGS / "{study}/summary.log",
    benchmark:
        BENCHMARKS / "{study}/summary.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=800,
        runtime=10,
    params:
        stage=plan.command("summary"),
    shell:
        RUN


rule chapter:
    """Draw the study's figures and tables."""
    input:
        ingest=STUDY / "ingest.json",
        analyses=plan.analyses,
    output:
        STUDY / "chapter.json",
    log:
        LOGS / "{study}/chapter.log",
    benchmark:
        BENCHMARKS / "{study}/chapter.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        stage=plan.command("chapter"),
    shell:
        RUN


rule published_chapter:
    """Draw the chapter on the papers."""
    input:
        papers=plan.papers,
    output:
        RESULTS / "published/chapter.json",
        RESULTS / "published/summary.json",
    log:
        LOGS / "published/published_chapter.log",
    benchmark:
        BENCHMARKS / "published/published_chapter.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        stage=plan.command("published_chapter"),
    shell:
        RUN


rule report:
    """Bind the chapters into one offline page."""
    input:
        chapters=plan.chapters,
        summaries=plan.summaries,
    output:
        RESULTS / "report.json",
        report(RESULTS / "report.html", caption="../report/report.rst", category="Report"),
    log:
        LOGS / "report.log",
    benchmark:
        BENCHMARKS / "report.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        stage=plan.command("report"),
    shell:
        RUN
