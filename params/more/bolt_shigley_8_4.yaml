# Shigley's Example 8-4: six unified bolts hold a cast-iron head against a steady pressure.
report: bolted_joint
title: Pressure vessel head, Shigley's Example 8-4
units: us
method: shigley

thread: 5/8-11 UNC
property_class: SAE 5
bolt_length: 2.25 in
bolt_modulus: 30 Mpsi

bolts: 6
load: {min: 36 kip, max: 36 kip}   # steady, so fatigue is not checked
preload_fraction: 0.75

members:
  - {name: head, thickness: 0.75 in, elastic_modulus: 14 Mpsi}
  - {name: flange, thickness: 0.75 in, elastic_modulus: 14 Mpsi}
stiffness: {model: frustum}

required:
  overload_safety: 2
