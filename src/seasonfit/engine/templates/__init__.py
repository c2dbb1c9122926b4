"""The fixed part of each kernel. `codegen` puts a model's functions and sizes in front."""
