format: 1
name: zika
title: Zika, spread by mosquitoes and by sexual contact
source: Ibrahim (2022), PhD thesis, University of Szeged, equation (5.1) and Table 5.2
notes:
  - The thesis gives no period in days and no initial state. We take 365 days, and start
    with everyone susceptible and the mosquitoes at mu_v / d_v.
  - Ecuador's printed gamma_s lies outside the printed range, as do mu_v and alpha_v of Figure 5.4b.
time_unit: day
period: 365

compartments:
  S_h: susceptible people
  E_h: exposed people
  I_a: infectious people without symptoms
  I_s: infectious people with symptoms
  I_r: convalescent people, still infectious through sex
  R: recovered people
  S_v: susceptible mosquitoes
  E_v: exposed mosquitoes
  I_v: infectious mosquitoes
infected: [E_h, I_a, I_s, I_r, E_v, I_v]
people: [S_h, E_h, I_a, I_s, I_r, R]
vectors: [S_v, E_v, I_v]

parameters:
  mu_h: {about: human births a day}
  d_h: {about: human death rate}
  beta: {about: sexual transmission rate, range: [0.01, 0.1]}
  alpha_h: {about: baseline mosquito-to-human transmission rate, range: [0.03, 0.75]}
  alpha_v: {about: baseline human-to-mosquito transmission rate, range: [0.09, 0.75]}
  q: {about: share of infections without symptoms, range: [0.75, 0.9], max: 1}
  tau_e: {about: relative sexual infectiousness when exposed, range: [0.2, 1]}
  tau_a: {about: relative sexual infectiousness without symptoms, range: [0.2, 1]}
  tau_r: {about: relative sexual infectiousness when convalescent, range: [0.2, 0.8]}
  eta_e: {about: relative infectiousness to mosquitoes when exposed, range: [0.2, 0.7]}
  eta_a: {about: relative infectiousness to mosquitoes without symptoms, range: [0.2, 0.7]}
  gamma_a: {about: rate of convalescence without symptoms, range: [0.05, 0.4]}
  gamma_s: {about: rate of convalescence with symptoms, range: [0.2, 0.5]}
  gamma_r: {about: rate of full recovery, range: [0.01, 0.07]}
  nu_h: {about: human incubation rate, range: [0.1, 0.5]}
  nu_v: {about: mosquito incubation rate, range: [0.08, 0.125]}
  mu_v: {about: baseline mosquito births a day, range: [500, 40000]}
  d_v: {about: baseline mosquito death rate, range: [1/35, 1/4]}
  a: {about: mean of the seasonal factor; the larger it is the weaker the seasons, min: 1}
  b: {about: seasonal phase in radians, cycle: 2 * pi}
  initial_infections: {about: exposed people at the start, value: 100}

forcings:
  births: {value: mu_v * (a + sin(2 * pi * t / 365 + b)), baseline: mu_v}
  to_people: {value: alpha_h * (a + sin(2 * pi * t / 365 + b)), baseline: alpha_h}
  to_mosquitoes: {value: alpha_v * (a + sin(2 * pi * t / 365 + b)), baseline: alpha_v}
  deaths: {value: d_v * (a + cos(2 * pi * t / 365 + b)), baseline: d_v}

definitions:
  N_h: S_h + E_h + I_a + I_s + I_r + R

flows:
  - {to: S_h, rate: mu_h}
  - from: S_h
    to: E_h
    per_capita: (beta * (tau_e * E_h + tau_a * I_a + I_s + tau_r * I_r) + to_people * I_v) / N_h
    infection: true
  - {from: E_h, to: I_a, per_capita: q * nu_h}
  - {from: E_h, to: I_s, per_capita: (1 - q) * nu_h, observed: true}
  - {from: I_a, to: I_r, per_capita: gamma_a}
  - {from: I_s, to: I_r, per_capita: gamma_s}
  - {from: I_r, to: R, per_capita: gamma_r}
  - {from: [S_h, E_h, I_a, I_s, I_r, R], per_capita: d_h}
  - {to: S_v, rate: births}
  - from: S_v
    to: E_v
    per_capita: to_mosquitoes * (eta_e * E_h + eta_a * I_a + I_s) / N_h
    infection: true
  - {from: E_v, to: I_v, per_capita: nu_v}
  - {from: [S_v, E_v, I_v], per_capita: deaths}

disease_free: {S_h: mu_h / d_h, S_v: mu_v / d_v}
initial: {S_h: mu_h / d_h - initial_infections, E_h: initial_infections}

recipe:  # what `seasonfit init` writes
  fixed:
    mu_h: population * d_h
    infectious_days: eta_e / nu_h + q * eta_a / gamma_a + (1 - q) / gamma_s
    mu_v: >-
      vector_cycle * population * d_v^2 * (a * d_v + nu_v)
      / (a * alpha_h * alpha_v * nu_v * infectious_days)
  free:
    beta: {prior: uniform, lower: 0.01, upper: 0.1}
    vector_cycle:
      about: people infected through mosquitoes by one person, in a year without seasons
      prior: loguniform
      lower: 0.01
      upper: 50
    d_v: {prior: loguniform, lower: 1/35, upper: 1/4}
    a: {prior: uniform, lower: 1, upper: 5}
    b: {prior: circular, lower: 0, upper: 2 * pi}
    initial_infections: {prior: loguniform, lower: 0.1, upper: population / 50}
    reporting: {prior: loguniform, lower: 0.0001, upper: 1}
    background:
      {prior: lognormal, median: population * 1e-6, sd: 2, lower: population * 1e-11, upper: population * 1e-3}

presets:
  ecuador:
    {mu_h: 608.142, d_h: 3.59e-05, beta: 0.0249, alpha_h: 0.44, alpha_v: 0.727, q: 0.765,
     tau_e: 0.796, tau_a: 0.7902, tau_r: 0.576, eta_e: 0.636, eta_a: 0.591, gamma_a: 0.1169,
     gamma_s: 0.1059, gamma_r: 0.0545, nu_h: 0.292, nu_v: 0.106, mu_v: 25800, d_v: 0.125,
     a: 1.35, b: 6.48}
  colombia:
    {mu_h: 1826.81, d_h: 3.68e-05, beta: 0.0435, alpha_h: 0.218, alpha_v: 0.347, q: 0.824,
     tau_e: 0.382, tau_a: 0.263, tau_r: 0.585, eta_e: 0.653, eta_a: 0.471, gamma_a: 0.165,
     gamma_s: 0.477, gamma_r: 0.06, nu_h: 0.421, nu_v: 0.0965, mu_v: 32200, d_v: 1/26.05,
     a: 1.1, b: 138.51}
