format: 1
name: lassa-contact
extends: lassa
title: Lassa fever with a yearly pulse of rodent-to-human contact
source: This project's extension of `lassa`; it is not in the thesis
notes:
  - Rodents move indoors in the dry season (thesis section 6.1, citing Akhmetzhanov et al.), so
    beta_rh is multiplied by a yearly pulse.
  - The rodent birth rate stays positive because a is at least 1. The presets are the thesis's,
    with a raised to 1.
  - Births are still negative while the carrying capacity falls faster than rodents die, and S_r
    goes negative if few are susceptible then. Lambda = 0 rules that out, so Lambda has no range.

parameters:
  a: {min: 1, range: null}
  Lambda: {range: null}
  b: {range: null}
  amplitude: {about: height of the contact pulse above its floor of 1, value: 10}
  sharpness: {about: narrowness of the contact pulse, value: 8}
  peak: {about: day of the year of most contact, value: 30, cycle: 365}

forcings:
  pulse:
    value: 1 + amplitude * exp(sharpness * (cos(2 * pi * (t - peak) / 365) - 1))
    baseline: 1

definitions:
  spillover: beta_rh * pulse

recipe:  # what `seasonfit init` writes
  fixed: {Pi_h: population * d, K_r: population / 10000, Lambda: 0}
  free:
    beta_rh: {prior: loguniform, lower: 0.00001, upper: 10}
    beta_r: {prior: loguniform, lower: 0.001, upper: 0.4}
    initial_prevalence: {prior: uniform, lower: 0.01, upper: 0.9}
    amplitude: {prior: loguniform, lower: 1, upper: 200}
    sharpness: {prior: loguniform, lower: 1, upper: 50}
    peak: {prior: circular, lower: 0, upper: 365}
    reporting: {prior: lognormal, median: 0.1, sd: 1, lower: 0.001, upper: 1}

presets:
  baseline: {a: 1}
  extinction: {a: 1}
  persistence: {a: 1}
