"""Whether an infection can invade: reproduction numbers, orbits and critical values."""
