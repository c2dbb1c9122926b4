format: 1
name: malaria
title: Malaria in non-immune and semi-immune people
source: Ibrahim (2022), PhD thesis, University of Szeged, equation (4.1) and Table 4.2
notes:
  - Time is in months. The thesis prints no ranges; ours span its three parameter sets.
  - The thesis gives no initial state and fits no data. We observe the onset of every infection.
time_unit: month
period: 12

compartments:
  S_n: susceptible non-immune people
  E_n: exposed non-immune people
  I_n: infectious non-immune people
  S_m: susceptible semi-immune people
  E_m: exposed semi-immune people
  I_m: infectious semi-immune people
  R_m: recovered people, still slightly infectious
  S_v: susceptible mosquitoes
  E_v: exposed mosquitoes
  I_v: infectious mosquitoes
infected: [E_n, I_n, E_m, I_m, R_m, E_v, I_v]
people: [S_n, E_n, I_n, S_m, E_m, I_m, R_m]
vectors: [S_v, E_v, I_v]

parameters:
  mu_h: {about: human births a month}
  d_h: {about: human death rate}
  alpha_n: {about: baseline transmission rate to the non-immune, range: [0.293, 0.657]}
  alpha_m: {about: baseline transmission rate to the semi-immune, range: [0.17, 0.42]}
  alpha_v: {about: baseline human-to-mosquito transmission rate, range: [0.281, 0.796]}
  beta: {about: rate of losing immunity, range: [0.0731, 0.0901]}
  theta: {about: share of births that are non-immune, range: [0.19, 0.756], max: 1}
  eta_n: {about: relative infectiousness of the non-immune, range: [0.2, 0.275]}
  eta_m: {about: relative infectiousness of the semi-immune, range: [0.2, 0.219]}
  eta_r: {about: relative infectiousness of the recovered, range: [0.002, 0.0021]}
  gamma_n: {about: recovery rate of the non-immune, range: [0.0568, 0.35]}
  gamma_m: {about: recovery rate of the semi-immune, range: [0.083, 0.25]}
  delta_n: {about: malaria death rate of the non-immune, range: [0, 0.0026]}
  delta_m: {about: malaria death rate of the semi-immune, range: [0, 0.0005]}
  nu_n: {about: incubation rate of the non-immune, range: [0.366, 0.706]}
  nu_m: {about: incubation rate of the semi-immune, range: [0.168, 0.549]}
  nu_v: {about: mosquito incubation rate, range: [0.094, 0.1]}
  mu_v: {about: baseline mosquito births a month, range: [2000, 15000]}
  d_v: {about: baseline mosquito death rate, range: [1/27, 1/10]}
  a: {about: mean of the seasonal factor; the larger it is the weaker the seasons, min: 1}
  b: {about: seasonal phase in radians, cycle: 2 * pi}
  initial_infections: {about: infectious people at the start, value: 1000}
  initial_carriers: {about: share of mosquitoes infectious at the start, value: 0, max: 1}

forcings:
  births: {value: mu_v * (a + sin(2 * pi * t / 12 + b)), baseline: mu_v}
  to_non_immune: {value: alpha_n * (a + sin(2 * pi * t / 12 + b)), baseline: alpha_n}
  to_semi_immune: {value: alpha_m * (a + sin(2 * pi * t / 12 + b)), baseline: alpha_m}
  to_mosquitoes: {value: alpha_v * (a + sin(2 * pi * t / 12 + b)), baseline: alpha_v}
  deaths: {value: d_v * (a + cos(2 * pi * t / 12 + b)), baseline: d_v}

definitions:
  N_h: S_n + E_n + I_n + S_m + E_m + I_m + R_m

flows:
  - {to: S_n, rate: theta * mu_h}
  - {to: S_m, rate: (1 - theta) * mu_h}
  - {from: S_n, to: E_n, per_capita: to_non_immune * I_v / N_h, infection: true}
  - {from: S_m, to: E_m, per_capita: to_semi_immune * I_v / N_h, infection: true}
  - {from: E_n, to: I_n, per_capita: nu_n, observed: true}
  - {from: E_m, to: I_m, per_capita: nu_m, observed: true}
  - {from: I_n, to: R_m, per_capita: gamma_n}
  - {from: I_m, to: R_m, per_capita: gamma_m}
  - {from: R_m, to: S_m, per_capita: beta}
  - {from: I_n, per_capita: delta_n}
  - {from: I_m, per_capita: delta_m}
  - {from: [S_n, E_n, I_n, S_m, E_m, I_m, R_m], per_capita: d_h}
  - {to: S_v, rate: births}
  - from: S_v
    to: E_v
    per_capita: to_mosquitoes * (eta_n * I_n + eta_m * I_m + eta_r * R_m) / N_h
    infection: true
  - {from: E_v, to: I_v, per_capita: nu_v}
  - {from: [S_v, E_v, I_v], per_capita: deaths}

disease_free: {S_n: theta * mu_h / d_h, S_m: (1 - theta) * mu_h / d_h, S_v: mu_v / d_v}
initial:
  S_n: theta * (mu_h / d_h - initial_infections)
  S_m: (1 - theta) * (mu_h / d_h - initial_infections)
  I_n: theta * initial_infections
  I_m: (1 - theta) * initial_infections
  S_v: (1 - initial_carriers) * mu_v / d_v
  I_v: initial_carriers * mu_v / d_v

recipe:  # what `seasonfit init` writes
  fixed: {mu_h: population * d_h}
  free:
    mu_v: {prior: loguniform, lower: population / 1000, upper: population * 10}
    a: {prior: uniform, lower: 1, upper: 5}
    b: {prior: circular, lower: 0, upper: 2 * pi}
    initial_infections: {prior: loguniform, lower: 1, upper: population / 2}
    initial_carriers: {prior: loguniform, lower: 0.0001, upper: 0.5}
    reporting: {prior: loguniform, lower: 0.0001, upper: 1}
    background:
      {prior: lognormal, median: population * 1e-6, sd: 2, lower: population * 1e-11, upper: population * 1e-3}

presets:
  example1:
    {mu_h: 1600, d_h: 0.00167, alpha_n: 0.293, alpha_m: 0.17, alpha_v: 0.544, beta: 0.0901,
     theta: 0.19, eta_n: 0.275, eta_m: 0.219, eta_r: 0.002, gamma_n: 0.088, gamma_m: 0.096,
     delta_n: 0, delta_m: 0, nu_n: 0.366, nu_m: 0.168, nu_v: 0.094, mu_v: 10000, d_v: 0.1,
     a: 1.1, b: 1.83}
  example2:
    {mu_h: 1000, d_h: 0.00167, alpha_n: 0.657, alpha_m: 0.42, alpha_v: 0.281, beta: 0.0778,
     theta: 0.4, eta_n: 0.2, eta_m: 0.2, eta_r: 0.0021, gamma_n: 0.35, gamma_m: 0.25,
     delta_n: 0, delta_m: 0, nu_n: 0.706, nu_m: 0.549, nu_v: 0.1, mu_v: 15000, d_v: 1/15,
     a: 1.3, b: 9.43}
  persistence:
    {mu_h: 2000, d_h: 0.00167, alpha_n: 0.595, alpha_m: 0.348, alpha_v: 0.796, beta: 0.0731,
     theta: 0.756, eta_n: 0.275, eta_m: 0.219, eta_r: 0.002, gamma_n: 0.0568, gamma_m: 0.083,
     delta_n: 0.0026, delta_m: 0.0005, nu_n: 0.366, nu_m: 0.168, nu_v: 0.094, mu_v: 2000,
     d_v: 1/27, a: 1.5, b: 5.9}
