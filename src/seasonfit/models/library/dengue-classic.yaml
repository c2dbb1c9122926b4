format: 1
name: dengue-classic
title: Dengue without seasons, with other hosts for the mosquito
source: Esteva and Vargas (1998), Mathematical Biosciences 150, 131-151, equation (1)
notes:
  - The paper's R0, equation (5), is the square of the per-generation number; it prints both.
  - The paper prints no ranges. Those of A and mu_V span its figures, that of b its text
    (a bite every two or three days); the others are ours.
time_unit: day

compartments:
  S_H: susceptible people
  I_H: infectious people
  R_H: immune people
  S_V: susceptible mosquitoes
  I_V: infectious mosquitoes
infected: [I_H, I_V]
people: [S_H, I_H, R_H]
vectors: [S_V, I_V]

parameters:
  mu_H: {about: human birth and death rate}
  mu_V: {about: mosquito death rate, range: [0.25, 0.9]}
  b: {about: bites a mosquito a day, range: [1/3, 1/2]}
  beta_H: {about: chance that a bite infects a person, range: [0.5, 1], max: 1}
  beta_V: {about: chance that a bite infects a mosquito, range: [0.5, 1], max: 1}
  m: {about: number of other hosts}
  gamma_H: {about: human recovery rate, range: [0.1, 0.25]}
  N_H: {about: number of people}
  A: {about: mosquitoes recruited a day, range: [400, 5000]}
  initial_infections: {about: infectious people at the start, value: 1}
  initial_immune: {about: share of people immune at the start, value: 0, max: 1}

flows:
  - {to: S_H, rate: mu_H * N_H}
  - {from: S_H, to: I_H, per_capita: beta_H * b * I_V / (N_H + m), infection: true, observed: true}
  - {from: I_H, to: R_H, per_capita: gamma_H}
  - {from: [S_H, I_H, R_H], per_capita: mu_H}
  - {to: S_V, rate: A}
  - {from: S_V, to: I_V, per_capita: beta_V * b * I_H / (N_H + m), infection: true}
  - {from: [S_V, I_V], per_capita: mu_V}

disease_free: {S_H: N_H, S_V: A / mu_V}
initial:
  S_H: (1 - initial_immune) * (N_H - initial_infections)
  I_H: initial_infections
  R_H: initial_immune * (N_H - initial_infections)

recipe:  # what `seasonfit init` writes
  fixed:
    N_H: population
    A: >-
      starting_cycle / (1 - initial_immune) * (N_H + m)^2 / N_H * mu_V^2 * (gamma_H + mu_H)
      / (b^2 * beta_H * beta_V)
  free:
    starting_cycle:
      about: people infected through mosquitoes by one person at the start, without seasons
      prior: lognormal
      median: 1.5
      sd: 0.7
      lower: 0.1
      upper: 30
    initial_immune: {prior: uniform, lower: 0, upper: 0.9}
    initial_infections: {prior: loguniform, lower: 0.1, upper: population / 50}
    reporting: {prior: loguniform, lower: 0.0001, upper: 1}
    background:
      {prior: lognormal, median: population * 1e-6, sd: 2, lower: population * 1e-11, upper: population * 1e-3}

presets:
  published:
    {mu_H: 4.57e-05, mu_V: 0.25, b: 0.5, beta_H: 0.75, beta_V: 1, m: 0, gamma_H: 0.1428,
     N_H: 10000, A: 5000}
