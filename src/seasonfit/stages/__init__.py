"""The workflow's stages. Each has a `run(job)`, which reads results and returns its own."""
