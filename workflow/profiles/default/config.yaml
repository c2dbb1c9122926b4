# Snakemake reads this by itself, through the link `profiles` beside the Snakefile.
keep-going: true  # One study's bad file leaves the others to finish.
rerun-incomplete: true  # Carry on after a kill.
nolock: true  # Snakemake's lock outlives a kill; rules/common.smk takes one that does not.
max-checksum-file-size: 1GB  # A result that was only touched reruns nothing.
scheduler: greedy  # It follows the rules' priorities, and needs no solver.
