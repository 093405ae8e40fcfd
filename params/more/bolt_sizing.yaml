# The report chooses the thread, the length and the preload, and shows why each other candidate lost.
report: bolted_joint
title: Cylinder cover bolts, sized
method: norton

thread: auto              # the smallest coarse thread that passes
bolt_length: auto         # the least stock length
preload_fraction: auto    # the one whose least margin is the largest
property_class: 8.8
thread_forming: rolled

bolts: 8
load: {min: 10 kN, max: 90 kN}
reliability: 0.99

members:
  - {name: cover, thickness: 22 mm, elastic_modulus: 207 GPa}
  - {name: flange, thickness: 25 mm, elastic_modulus: 207 GPa}
stiffness: {model: frustum}

required:
  fatigue_safety: 1.5
  separation_safety: 2
