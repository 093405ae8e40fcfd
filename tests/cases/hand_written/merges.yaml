report: bolted_joint
thread: &size M10
title: *size
load: &load
  min: &none 0 N    # at rest
  max: 12 kN
members:
  - &steel {name: top, thickness: &t 20 mm, elastic_modulus: 207 GPa}   # about top
  - &thin
    <<: *steel
    name: shim   # about shim
    thickness: 1 mm
  - {<<: [*thin, *steel], name: washer}   # about washer
  # about base
  - name: base
    thickness: *t
    elastic_modulus: 100 GPa
document:
  authors:
    - &ana {name: Ana, id: "007"}
    - *ana
    - Bia
