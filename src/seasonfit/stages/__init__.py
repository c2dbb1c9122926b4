"""The workflow's stages. Each module has one `run(job)`, which reads results and returns its own."""
