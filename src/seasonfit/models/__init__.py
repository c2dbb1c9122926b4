"""A model as data: compartments, parameters, forcings and flows, read from YAML."""
