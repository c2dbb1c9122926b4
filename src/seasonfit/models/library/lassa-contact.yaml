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

parameters:
  a: {min: 1, range: null}
  amplitude: {about: height of the contact pulse above its floor of 1, value: 10}
  sharpness: {about: narrowness of the contact pulse, value: 8}
  peak: {about: day of the year of most contact, value: 30, cycle: 365}

forcings:
  pulse:
    value: 1 + amplitude * exp(sharpness * (cos(2 * pi * (t - peak) / 365) - 1))
    baseline: 1

definitions:
  spillover: beta_rh * pulse

presets:
  baseline: {a: 1}
  extinction: {a: 1}
  persistence: {a: 1}
