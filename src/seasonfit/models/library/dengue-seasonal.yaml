format: 1
name: dengue-seasonal
title: Dengue with human latency, seasonal biting and seasonal recruitment
source: Olarte García, "A nonautonomous dynamical system applied to dengue seasonality", Rendiconti di Matematica e delle sue Applicazioni, equation (3.2) and Table 1
notes:
  - Mosquito mortality is constant, as in the paper's numerical section.
time_unit: day
period: 365

compartments:
  H_S: susceptible people
  H_E: exposed people
  H_I: infectious people
  H_R: immune people
  M_S: uninfected mosquitoes
  M_E: exposed mosquitoes
  M_I: infectious mosquitoes
infected: [H_E, H_I, M_E, M_I]
people: [H_S, H_E, H_I, H_R]
vectors: [M_S, M_E, M_I]

parameters:
  m: {about: mosquito death rate, range: [1/20, 1/4]}
  h: {about: human birth and death rate}
  l: {about: human incubation rate, range: [1/11, 1]}
  r: {about: human recovery rate, range: [1/7, 1/2]}
  b: {about: mean bites a mosquito a day, range: [0.3, 1]}
  p: {about: chance that a bite infects a mosquito, range: [0.5, 1], max: 1}
  q: {about: chance that a bite infects a person, range: [0.1, 1], max: 1}
  c: {about: mosquito incubation rate, range: [0.08, 0.13]}
  delta: {about: mean mosquitoes recruited a day}
  epsilon1: {about: seasonal amplitude of biting, range: [0, 1], max: 1}
  epsilon2: {about: seasonal amplitude of recruitment, range: [0, 1], max: 1}
  psi1: {about: phase of biting in radians, cycle: 2 * pi}
  psi2: {about: phase of recruitment in radians, cycle: 2 * pi}
  H: {about: number of people}
  initial_infections: {about: infectious people at the start, value: 10}
  initial_immune: {about: share of people immune at the start, value: 0, max: 1}

forcings:
  biting: {value: b * (1 + epsilon1 * cos(2 * pi * t / 365 + psi1)), baseline: b}
  Delta: {value: delta * (1 - epsilon2 * sin(2 * pi * t / 365 + psi2)), baseline: delta}

flows:
  - {to: H_S, rate: h * H}
  - {from: H_S, to: H_E, per_capita: q * biting * M_I / H, infection: true}
  - {from: H_E, to: H_I, per_capita: l, observed: true}
  - {from: H_I, to: H_R, per_capita: r}
  - {from: [H_S, H_E, H_I, H_R], per_capita: h}
  - {to: M_S, rate: Delta}
  - {from: M_S, to: M_E, per_capita: p * biting * H_I / H, infection: true}
  - {from: M_E, to: M_I, per_capita: c}
  - {from: [M_S, M_E, M_I], per_capita: m}

disease_free: {H_S: H, M_S: Delta / m}
initial:
  H_S: (1 - initial_immune) * (H - initial_infections)
  H_I: initial_infections
  H_R: initial_immune * (H - initial_infections)

recipe:  # what `seasonfit init` writes
  fixed:
    H: population
    delta: starting_cycle / (1 - initial_immune) * H * m^2 * (c + m) * (r + h) / (p * q * b^2 * c)
    epsilon2: 0
  free:
    starting_cycle:
      about: people infected through mosquitoes by one person at the start, without seasons
      prior: lognormal
      median: 1.5
      sd: 0.7
      lower: 0.1
      upper: 30
    epsilon1: {prior: uniform, lower: 0, upper: 1}
    psi1: {prior: circular, lower: 0, upper: 2 * pi}
    initial_immune: {prior: uniform, lower: 0, upper: 0.9}
    initial_infections: {prior: loguniform, lower: 0.1, upper: population / 50}
    reporting: {prior: loguniform, lower: 0.0001, upper: 1}
    background:
      {prior: lognormal, median: population * 1e-6, sd: 2, lower: population * 1e-11, upper: population * 1e-3}

presets:
  published:
    {m: 0.1, h: 1/(75.58*365), l: 1/5.5, r: 1/7, b: 1/3, p: 0.51, q: 0.42, c: 0.1, delta: 35000,
     epsilon1: 0.6, epsilon2: 0.2, psi1: -3, psi2: 0, H: 304218}
