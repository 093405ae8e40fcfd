---
# A lid, in block style with no indent under its keys
Report: bolted_joint
"Thread": 'M10'       # drawing 12
Property Class: class 8.8
bolt-length: 80 mm
title: Lid #2
load:
    min: 0,5 kN
    max: 12 kN   # service
members:
# about top
- name: top
  thickness: 20 mm
  elastic_modulus: 207 GPa

-
  name: gasket     # about gasket
  thickness: 2 mm
  elastic modulus: 5 GPa
# about base
- {name: base, thickness: "15 mm", elastic_modulus: 100 GPa}
stiffness: wileman
required:
  fatigue safety: 1.5
given:
  joint:
    constant: 0.25   # measured
document:
  author: [Ana, Bia]
  notes: >
    Folded text, with a # sign
    on two lines.
commentary:
  summary: |   # for the client
    First line.

    Third line.
...
