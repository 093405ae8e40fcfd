# Shigley's Example 8-5: a cap screw in a tapped hole, through layers of two materials, by Goodman and Gerber.
report: bolted_joint
title: Cap screw in cast iron, Shigley's Example 8-5
units: us
method: shigley

thread: 5/8-11 UNC
property_class: SAE 5
thread_forming: rolled
bolt_length: 1.5 in       # short enough to be threaded all the way, as the example has it
bolt_modulus: 30 Mpsi
fastening: tapped         # the last member holds the thread

load: {min: 0 kip, max: 5 kip}
preload_fraction: 0.75

members:
  - {name: washer, thickness: 1/16 in, elastic_modulus: 30 Mpsi}
  - {name: steel cover, thickness: 5/8 in, elastic_modulus: 30 Mpsi}
  - {name: cast-iron base, thickness: 5/8 in, elastic_modulus: 16 Mpsi}
stiffness: {model: frustum}
